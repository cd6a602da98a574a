#include "tables/name/name.h"
#include "input/ttx/compilers.h"
#include "report/ttx/dump.h"
#include "support/reader.h"
#include "support/text.h"

/* More than the table's own size only when records share strings over and over. */
enum { MOST_TEXT_BYTES = 1 << 20 };

/* What Python strips from the ends of a string. */
static bool is_blank(uint32_t c)
{
    return c <= ' ' || c == 0x85 || c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) ||
           c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000;
}

/* A UTF-16 character, or a byte; 0 for what is neither. */
static uint32_t next_character(bmc_reader *r, bool wide)
{
    uint32_t unit = bmc_read_unsigned(r, wide ? 2 : 1);
    if (unit >> 10 != 0xD800 >> 10)
        return bmc_is_scalar_value(unit) && unit < 0xFFFE ? unit : 0;
    uint32_t low = bmc_read_u16(r);
    return low >> 10 == 0xDC00 >> 10 ? 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF)) : 0;
}

/* Whether XML can hold the string, and a reader that trims it gets it back. */
static bool survives(const bmc_name_record *record)
{
    bool wide = bmc_ttx_name_is_utf16(record), first = true;
    for (bmc_reader r = bmc_reader_of(record->text); bmc_reader_left(&r); first = false) {
        uint32_t c = next_character(&r, wide);
        if ((c < ' ' && c != '\t' && c != '\n' && c != '\r') ||
            (is_blank(c) && (first || !bmc_reader_left(&r))))
            return false;
        /* fontTools holds the ISO platform's encoding 0 to ASCII. */
        if (c >= 0x80 && !wide && record->platform != 1 && record->platform != 3)
            return false;
    }
    return true;
}

static void dump_record(bmc_ttx_dump *dump, const bmc_name_record *record)
{
    bool wide = bmc_ttx_name_is_utf16(record);
    bmc_ttx_open(dump,
                 "<namerecord nameID=\"%u\" platformID=\"%u\" platEncID=\"%u\" langID=\"0x%x\"%s>",
                 record->id, record->platform, record->encoding, record->language,
                 wide ? "" : " unicode=\"False\"");
    bmc_ttx_begin_line(dump);
    for (bmc_reader r = bmc_reader_of(record->text); bmc_reader_left(&r);) {
        uint32_t c = next_character(&r, wide);
        if (c == '&' || c == '<' || c == '>')
            bmc_write_text(&dump->w, c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;");
        else if (c == '\r' || (c >= 0x7F && !wide))
            bmc_write_format(&dump->w, "&#%u;", c);
        else
            bmc_write_utf8(&dump->w, c);
    }
    bmc_ttx_end_line(dump);
    bmc_ttx_close(dump, "</namerecord>");
}

bool bmc_ttx_dump_name(bmc_ttx_dump *dump, const bmc_carried_table *table)
{
    bmc_name_records records = {0};
    if (bmc_u16_at(table->content, 0) != 0 ||
        !bmc_ttx_dump_check(dump, bmc_name_read(dump->run, table, &records)) ||
        records.count == 0 || records.count != bmc_u16_at(table->content, 2))
        return false;
    size_t total = 0;
    for (size_t i = 0; i < records.count; i++) {
        total += records.items[i].text.size;
        if (total > MOST_TEXT_BYTES || !survives(&records.items[i]))
            return false;
    }
    bmc_ttx_open(dump, "<name>");
    for (size_t i = 0; i < records.count; i++)
        dump_record(dump, &records.items[i]);
    bmc_ttx_close(dump, "</name>");
    return true;
}
