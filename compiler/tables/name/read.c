/* https://learn.microsoft.com/typography/opentype/spec/name */
#include "support/text.h"
#include "tables/mac_roman.h"
#include "tables/name/name.h"
#include "tables/reading.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

bmc_status bmc_name_read(bmc_run *run, const bmc_carried_table *name, bmc_name_records *records)
{
    bmc_reader r = bmc_reader_of(name->content);
    bmc_reader_skip(&r, 2);
    uint32_t count = bmc_read_u16(&r);
    bmc_reader storage = bmc_reader_from(&r, bmc_read_u16(&r));
    if (!bmc_reader_expect(&r, count, 12))
        return bmc_table_damaged(run, name, "its list of records is cut short");
    for (uint32_t i = 0; i < count; i++) {
        bmc_name_record record = {.platform = bmc_read_u16(&r)};
        record.encoding = bmc_read_u16(&r);
        record.language = bmc_read_u16(&r);
        record.id = bmc_read_u16(&r);
        uint16_t length = bmc_read_u16(&r);
        bmc_reader text = bmc_reader_slice(&storage, bmc_read_u16(&r), length);
        if (text.failed)
            continue;
        record.text = (bmc_bytes){text.data, text.size};
        BMC_TRY(BMC_APPEND(&run->arena, records, record));
    }
    return BMC_OK;
}

static bool is_utf16(const bmc_name_record *record)
{
    return record->platform == 0 ||
           (record->platform == 3 && (record->encoding <= 1 || record->encoding == 10));
}

static bool is_mac_roman(const bmc_name_record *record)
{
    return record->platform == 1 && record->encoding == 0;
}

static uint32_t read_utf16(bmc_reader *r)
{
    uint32_t unit = bmc_read_u16(r);
    uint32_t next = bmc_u16_at((bmc_bytes){r->data, r->size}, r->position);
    if ((unit & 0xFC00) != 0xD800 || (next & 0xFC00) != 0xDC00)
        return bmc_is_scalar_value(unit) ? unit : REPLACEMENT_CHARACTER;
    bmc_reader_skip(r, 2);
    return 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
}

/* Appends the text as UTF-8, without any U+0000. */
static void decode(bmc_writer *w, const bmc_name_record *record)
{
    bool wide = is_utf16(record);
    for (bmc_reader r = bmc_reader_of(record->text); bmc_reader_left(&r);) {
        uint32_t code_point = wide ? read_utf16(&r) : bmc_mac_roman_decode(bmc_read_u8(&r));
        if (code_point)
            bmc_write_utf8(w, code_point);
    }
}

/* 0 for a record that cannot be decoded. */
static int preference(const bmc_name_record *record)
{
    if (is_utf16(record))
        return record->language == BMC_NAME_WINDOWS_ENGLISH ? 4 : 2;
    if (is_mac_roman(record))
        return record->language == 0 ? 3 : 1;
    return 0;
}

bmc_status bmc_name_find(bmc_arena *arena, const bmc_name_records *records, uint16_t id,
                         const char **text)
{
    const bmc_name_record *best = NULL;
    for (size_t i = 0; i < records->count; i++) {
        const bmc_name_record *record = &records->items[i];
        if (record->id == id && preference(record) > (best ? preference(best) : 0))
            best = record;
    }
    *text = NULL;
    if (!best)
        return BMC_OK;
    bmc_writer w = {0};
    bmc_bytes decoded;
    decode(&w, best);
    bmc_write_u8(&w, 0);
    BMC_TRY(bmc_writer_finish(&w, arena, &decoded));
    if (decoded.size > 1)
        *text = (const char *)decoded.data;
    return BMC_OK;
}

static bmc_status find_either(bmc_arena *arena, const bmc_name_records *records, uint16_t id,
                              uint16_t fallback_id, const char **text)
{
    BMC_TRY(bmc_name_find(arena, records, id, text));
    return *text ? BMC_OK : bmc_name_find(arena, records, fallback_id, text);
}

bmc_status bmc_name_find_family(bmc_arena *arena, const bmc_name_records *records,
                                const char **family, const char **style)
{
    BMC_TRY(find_either(arena, records, 16, 1, family));
    return find_either(arena, records, 17, 2, style);
}
