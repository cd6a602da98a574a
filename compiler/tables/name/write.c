/* https://learn.microsoft.com/typography/opentype/spec/name */
#include <string.h>

#include "support/text.h"
#include "tables/name/name.h"

enum { HEADER_BYTES = 6, RECORD_BYTES = 12 };

static uint64_t sort_key(const bmc_name_record *record)
{
    return (uint64_t)record->platform << 48 | (uint64_t)record->encoding << 32 |
           (uint64_t)record->language << 16 | record->id;
}

static int compare_records(const void *left, const void *right)
{
    const bmc_name_record *a = left;
    const bmc_name_record *b = right;
    if (sort_key(a) != sort_key(b))
        return sort_key(a) < sort_key(b) ? -1 : 1;
    size_t shared = BMC_MIN(a->text.size, b->text.size);
    int order = shared ? memcmp(a->text.data, b->text.data, shared) : 0;
    return order ? order : bmc_compare((int64_t)a->text.size, (int64_t)b->text.size);
}

bool bmc_name_assemble(bmc_writer *w, bmc_name_record *records, size_t count)
{
    if (count > (UINT16_MAX - HEADER_BYTES) / RECORD_BYTES)
        return false;
    bmc_sort(records, count, sizeof *records, compare_records);
    bmc_write_u16(w, 0);
    bmc_write_u16(w, (int64_t)count);
    bmc_write_u16(w, (int64_t)(HEADER_BYTES + RECORD_BYTES * count));
    bmc_arena arena = {0};
    bmc_map offsets = {0};
    bmc_writer storage = {0};
    bool fits = true;
    for (const bmc_name_record *r = records; fits && count > 0; r++, count--) {
        uint32_t offset = (uint32_t)storage.size;
        bmc_writer_fail(w, bmc_map_intern(&arena, &offsets, r->text.data, r->text.size, &offset));
        if (offset == storage.size)
            bmc_write_bytes(&storage, r->text.data, r->text.size);
        fits = offset <= UINT16_MAX && r->text.size <= UINT16_MAX;
        bmc_write_i64(w, (int64_t)sort_key(r)); /* which is the record's first four fields */
        bmc_write_u16(w, fits ? (int64_t)r->text.size : 0);
        bmc_write_u16(w, fits ? offset : 0);
    }
    bmc_write_bytes(w, storage.data, storage.size);
    bmc_writer_fail(w, storage.status);
    bmc_writer_release(&storage);
    bmc_arena_release(&arena);
    return fits;
}

void bmc_write_utf16(bmc_writer *w, const char *utf8)
{
    for (const char *end = utf8 + strlen(utf8); utf8 < end;) {
        uint32_t c;
        if (!bmc_utf8_next(&utf8, end, &c))
            c = 0xFFFD;
        if (c > 0xFFFF)
            bmc_write_u16(w, 0xD800 + ((c - 0x10000) >> 10));
        bmc_write_u16(w, c > 0xFFFF ? 0xDC00 + (c & 0x3FF) : c);
    }
}

bmc_status bmc_name_add_record(bmc_arena *arena, bmc_name_records *records, bmc_name name)
{
    enum { WINDOWS = 3, UNICODE_BMP = 1 };
    bmc_name_record *added = BMC_PUSH(arena, records);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = (bmc_name_record){WINDOWS, UNICODE_BMP, BMC_NAME_WINDOWS_ENGLISH, .id = name.id};
    bmc_writer text = {0};
    bmc_write_utf16(&text, name.text);
    return bmc_writer_finish(&text, arena, &added->text);
}

bmc_status bmc_name_write(bmc_run *run, const bmc_face *face, bmc_writer *w)
{
    bmc_name_records records = {0};
    for (size_t i = 0; i < face->names.count; i++)
        BMC_TRY(bmc_name_add_record(&run->arena, &records, face->names.items[i]));
    if (!bmc_name_assemble(w, records.items, records.count))
        return bmc_error(&run->log, BMC_NOWHERE, "value-out-of-range",
                         "the font's names are above the name table's 64 KiB; shorten the longest");
    return w->status;
}
