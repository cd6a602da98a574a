#include "input/lists.h"
#include "input/text_file.h"
#include "model/font.h"
#include "support/text.h"

typedef struct list_reader {
    bmc_compat_list *list;
    bmc_text_index seen; /* from each id and text to its place in the list */
} list_reader;

/* Takes a number, and the space after it, off the line. Gives -1 for anything else. */
static int32_t take_number(bmc_bytes *line, int base, int32_t highest)
{
    int32_t value = 0;
    size_t length = 0;
    for (; length < line->size && line->data[length] > ' '; length++) {
        int digit = bmc_hex_digit(line->data[length]);
        if (digit < 0 || digit >= base || (value = value * base + digit) > highest)
            return -1;
    }
    *line = bmc_text_file_trim((bmc_bytes){line->data + length, line->size - length});
    return length ? value : -1;
}

static bmc_status claim(bmc_run *run, list_reader *r, bmc_sequence text, bmc_place place)
{
    uint32_t earlier = (uint32_t)r->list->count;
    BMC_TRY(bmc_text_index_add(&run->arena, &r->seen, text, &earlier));
    if (earlier < r->list->count)
        return bmc_error(&run->log, place, "sequence-conflict",
                         "%s is also on line %u; remove one of the two",
                         bmc_sequence_name(text).text, r->list->items[earlier].place.line);
    return BMC_OK;
}

static bmc_status read_line(bmc_run *run, bmc_place place, bmc_bytes line, void *user)
{
    list_reader *r = user;
    line = bmc_text_file_trim(line);
    int32_t id = take_number(&line, 16, BMC_MAX_CODE_POINT);
    int32_t sdk_added = take_number(&line, 10, INT16_MAX);
    int32_t compat_added = take_number(&line, 10, INT16_MAX);
    bmc_sequence_buffer spelled, buffer;
    if (id < 0 || sdk_added < 0 || compat_added < 0 ||
        bmc_sequence_parse((const char *)line.data, line.size, &spelled))
        return bmc_error(&run->log, place, "emojicompat-syntax",
                         "this is not a line like \"F0001 19 1 1F469 200D 1F4BB\"; give Android's "
                         "emoji_metadata.txt");
    bmc_compat_emoji emoji = {(uint32_t)id, sdk_added, compat_added,
                              bmc_sequence_key(bmc_sequence_of(&spelled), &buffer), .place = place};
    if (!bmc_is_private_use(emoji.id))
        return bmc_error(&run->log, place, "emojicompat-syntax",
                         "the id %04X is not a private-use character; count from F0001", emoji.id);
    BMC_TRY(claim(run, r, emoji.text, place));
    BMC_TRY(claim(run, r, (bmc_sequence){&emoji.id, 1}, place));
    emoji.text = bmc_sequence_copy(&run->arena, emoji.text);
    return emoji.text.points ? BMC_APPEND(&run->arena, r->list, emoji) : BMC_ERR_MEMORY;
}

bmc_status bmc_compat_list_read(bmc_run *run, bmc_place place, const char *path,
                                bmc_compat_list *list)
{
    list_reader r = {.list = list};
    size_t errors = run->log.errors;
    BMC_TRY(bmc_list_file_each(run, place, path, read_line, &r));
    return run->log.errors > errors ? BMC_ERR_INPUT : BMC_OK;
}
