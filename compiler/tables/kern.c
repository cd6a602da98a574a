/* https://learn.microsoft.com/typography/opentype/spec/kern
 * Apple's version of the table, which starts with a 1, is not read. */
#include "tables/kern.h"

#include "support/map.h"
#include "support/reader.h"

#include <math.h>

enum { SUBTABLE_HEADER_BYTES = 14, PAIR_BYTES = 6 };

/* Gives the pairs of the next subtable. Its stated length is of no use, since it overflows in large
 * fonts. */
static bmc_reader read_subtable(bmc_reader *r, uint16_t *coverage)
{
    bmc_reader_skip(r, 4); /* version, length */
    *coverage = bmc_read_u16(r);
    uint32_t count = bmc_read_u16(r);
    bmc_reader_skip(r, 6); /* for binary search */
    r->failed |= *coverage >> 8 != 0;
    return bmc_reader_of(bmc_read_bytes(r, count * PAIR_BYTES));
}

bool bmc_kern_has_only_pairs(bmc_bytes table)
{
    bmc_reader r = bmc_reader_of(table);
    uint16_t coverage;
    r.failed = bmc_read_u16(&r) != 0;
    for (uint32_t left = bmc_read_u16(&r); left && !r.failed; left--)
        read_subtable(&r, &coverage);
    return !r.failed;
}

static void finish_subtable(bmc_writer *w, size_t start, uint16_t coverage, uint32_t count)
{
    uint32_t levels = 0;
    while (2u << levels <= count)
        levels++;
    const uint32_t fields[] = {0,
                               SUBTABLE_HEADER_BYTES + count * PAIR_BYTES,
                               coverage,
                               count,
                               (uint32_t)PAIR_BYTES << levels,
                               levels,
                               (count - (1u << levels)) * PAIR_BYTES};
    for (size_t i = 0; i < BMC_COUNT(fields); i++)
        bmc_patch_u16(w, start + 2 * i, fields[i] & UINT16_MAX);
}

void bmc_kern_renumber(bmc_bytes table, const uint32_t *new_ids, uint32_t glyph_count,
                       bmc_writer *w)
{
    bmc_reader r = bmc_reader_of(table);
    bmc_reader_skip(&r, 2);
    bmc_write_zeros(w, 4);
    uint32_t written = 0;
    for (uint32_t left = bmc_read_u16(&r); left; left--) {
        uint16_t coverage;
        bmc_reader pairs = read_subtable(&r, &coverage);
        size_t start = w->size;
        uint32_t count = 0;
        bmc_write_zeros(w, SUBTABLE_HEADER_BYTES);
        while (bmc_reader_left(&pairs)) {
            uint32_t first = bmc_read_u16(&pairs), second = bmc_read_u16(&pairs);
            uint16_t value = bmc_read_u16(&pairs);
            if (first >= glyph_count || second >= glyph_count || new_ids[first] == BMC_NONE ||
                new_ids[second] == BMC_NONE)
                continue;
            bmc_write_u16(w, new_ids[first]);
            bmc_write_u16(w, new_ids[second]);
            bmc_write_u16(w, value);
            count++;
        }
        finish_subtable(w, start, coverage, count);
        written += count > 0;
        w->size = count ? w->size : start;
    }
    bmc_patch_u16(w, 2, written);
    w->size = written ? w->size : 0;
}

bmc_status bmc_kern_scale(bmc_arena *arena, bmc_bytes table, double factor, bmc_bytes *scaled)
{
    bmc_writer w = {0};
    bmc_write_bytes(&w, table.data, table.size);
    bmc_reader r = bmc_reader_of(table);
    bmc_reader_skip(&r, 2);
    for (uint32_t left = bmc_read_u16(&r); left; left--) {
        uint16_t coverage;
        size_t size = read_subtable(&r, &coverage).size;
        for (size_t at = r.position - size + PAIR_BYTES - 2; at < r.position; at += PAIR_BYTES) {
            double value = round((int16_t)bmc_u16_at(table, at) * factor);
            bmc_patch_i16(&w, at, (int64_t)fmax(INT16_MIN, fmin(value, INT16_MAX)));
        }
    }
    return bmc_writer_finish(&w, arena, scaled);
}
