#include "report/presentation.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "support/text.h"

#include "unicode/emoji.h"

bmc_number_text bmc_percent(uint64_t part, uint64_t whole)
{
    uint64_t tenths = whole ? (part * 1000 + whole / 2) / whole : 0;
    bmc_number_text percent;
    snprintf(percent.text, sizeof percent.text, "%" PRIu64 ".%" PRIu64 "%%", tenths / 10,
             tenths % 10);
    return percent;
}

bmc_number_text bmc_range_name(bmc_range range)
{
    bmc_number_text name;
    if (range.first == range.last)
        snprintf(name.text, sizeof name.text, "%04X", range.first);
    else
        snprintf(name.text, sizeof name.text, "%04X-%04X", range.first, range.last);
    return name;
}

const char *bmc_emoji_name_of(bmc_sequence text)
{
    uint32_t emoji = text.length ? bmc_emoji_find(text) : BMC_NONE;
    return emoji == BMC_NONE ? NULL : bmc_emoji_name(emoji);
}

void bmc_write_json_string(bmc_writer *w, bmc_bytes text, const char *also_escaped)
{
    bmc_write_u8(w, '"');
    for (size_t i = 0; i < text.size; i++) {
        uint8_t c = text.data[i];
        if (c == '"' || c == '\\')
            bmc_write_format(w, "\\%c", c);
        else if (c < ' ' || (*also_escaped && strchr(also_escaped, c)))
            bmc_write_format(w, "\\u%04X", c);
        else
            bmc_write_u8(w, c);
    }
    bmc_write_u8(w, '"');
}

json_t *bmc_json_text(const char *text)
{
    if (!text)
        return json_null();
    bmc_writer w = {0};
    bmc_write_printable(&w, text);
    json_t *string = w.status == BMC_OK ? json_stringn(w.size ? (char *)w.data : "", w.size) : NULL;
    bmc_writer_release(&w);
    return string;
}

json_t *bmc_json_append(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static int write_piece(const char *piece, size_t size, void *writer)
{
    bmc_write_bytes(writer, piece, size);
    return 0;
}

bmc_status bmc_json_print(bmc_run *run, json_t *document)
{
    bmc_writer text = {0};
    if (!document || json_dump_callback(document, write_piece, &text,
                                        JSON_INDENT(2) | JSON_REAL_PRECISION(9)) != 0)
        bmc_writer_fail(&text, BMC_ERR_MEMORY);
    json_decref(document);
    bmc_write_text(&text, "\n");
    return bmc_run_print(run, &text);
}
