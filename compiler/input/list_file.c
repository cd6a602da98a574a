#include <string.h>

#include "input/lists.h"
#include "input/text_file.h"
#include "support/limits.h"

/* A # before U+FE0F or U+20E3 is a keycap. */
static bool starts_comment(const uint8_t *at, size_t left)
{
    return *at == '#' &&
           !(left > 3 && (memcmp(at + 1, "\uFE0F", 3) == 0 || memcmp(at + 1, "\u20E3", 3) == 0));
}

static bmc_bytes without_comment(bmc_bytes line)
{
    size_t size = 0;
    while (size < line.size && !starts_comment(line.data + size, line.size - size))
        size++;
    return (bmc_bytes){line.data, size};
}

/* Spreadsheets save an empty row as semicolons, and may put a comment in quotes. */
static bool is_blank(bmc_bytes line)
{
    for (size_t i = 0; i < line.size; i++)
        if (!strchr("; \t\"", line.data[i]))
            return false;
    return true;
}

static bmc_status each_line(bmc_run *run, const char *path, bmc_bytes text,
                            bmc_line_handler *handler, void *user)
{
    bmc_place place = {.file = path, .line = 1};
    for (bmc_bytes line; bmc_text_file_next_line(&text, &line); place.line++) {
        BMC_TRY(bmc_run_poll(run));
        line = without_comment(line);
        if (!is_blank(line))
            BMC_GATHER(handler(run, place, line, user));
    }
    return BMC_OK;
}

bmc_status bmc_list_file_each(bmc_run *run, bmc_place place, const char *path,
                              bmc_line_handler *handler, void *user)
{
    bmc_text_file file = {0};
    bmc_status status = bmc_text_file_read(run, place, path, BMC_MAX_SOURCE_BYTES, &file);
    if (status == BMC_OK)
        status = each_line(run, path, file.text, handler, user);
    bmc_text_file_release(&file);
    return status;
}

bmc_bytes bmc_list_file_field(bmc_bytes *line)
{
    const uint8_t *end = memchr(line->data, ';', line->size);
    size_t size = end ? (size_t)(end - line->data) : line->size;
    bmc_bytes field = bmc_text_file_trim((bmc_bytes){line->data, size});
    line->data += size + (end != NULL);
    line->size -= size + (end != NULL);
    if (field.size && field.data[0] == '"') {
        field = (bmc_bytes){field.data + 1, field.size - 1};
        field.size -= field.size && field.data[field.size - 1] == '"';
    }
    return bmc_text_file_trim(field);
}
