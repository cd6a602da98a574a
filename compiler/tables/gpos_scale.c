/* https://learn.microsoft.com/typography/opentype/spec/gpos
 * Each length is read from the old table and written to the copy, so one that several subtables
 * share is still scaled once. Offsets are positions in the table. */
#include "tables/gpos_scale.h"

#include "support/reader.h"
#include "support/writer.h"

#include <math.h>

enum { SINGLE = 1, PAIR, CURSIVE, MARK_TO_BASE, MARK_TO_LIGATURE, MARK_TO_MARK, EXTENSION = 9 };
enum { STEPS_PER_BYTE = 200 };

typedef struct scaler {
    bmc_bytes table;
    bmc_writer copy;
    double factor;
    uint64_t steps_left;
} scaler;

static uint32_t field(const scaler *s, size_t at)
{
    return bmc_u16_at(s->table, at);
}

/* Returns the count, or 0 once the steps have run out. */
static uint32_t spend(scaler *s, uint32_t count)
{
    s->steps_left -= BMC_MIN(count, s->steps_left);
    return s->steps_left ? count : 0;
}

static void scale_length(scaler *s, size_t at)
{
    if (at + 2 <= s->table.size)
        bmc_patch_i16(
            &s->copy, at,
            (int64_t)fmax(INT16_MIN, fmin(round((int16_t)field(s, at) * s->factor), INT16_MAX)));
}

static size_t value_size(uint32_t format)
{
    return 2 * (size_t)__builtin_popcount(format & 0xFF);
}

/* A record has up to four lengths, and then the offsets of device tables. */
static void scale_values(scaler *s, size_t at, uint32_t count, size_t stride, uint32_t format)
{
    for (uint32_t left = format & 0xF ? spend(s, count) : 0; left; left--, at += stride)
        for (size_t i = 0; i < value_size(format & 0xF); i += 2)
            scale_length(s, at + i);
}

static void scale_anchors(scaler *s, size_t base, size_t at, uint32_t count, size_t stride)
{
    for (uint32_t left = spend(s, count); left; left--, at += stride) {
        if (field(s, at) == 0)
            continue;
        scale_length(s, base + field(s, at) + 2);
        scale_length(s, base + field(s, at) + 4);
    }
}

static void scale_pairs(scaler *s, size_t at)
{
    uint32_t first = field(s, at + 4), second = field(s, at + 6);
    size_t size = value_size(first) + value_size(second);
    if (field(s, at) == 2) {
        uint32_t count = field(s, at + 12) * field(s, at + 14);
        scale_values(s, at + 16, count, size, first);
        scale_values(s, at + 16 + value_size(first), count, size, second);
        return;
    }
    for (size_t i = spend(s, field(s, at + 8)); i-- > 0;) {
        size_t set = at + field(s, at + 10 + 2 * i);
        scale_values(s, set + 4, field(s, set), size + 2, first);
        scale_values(s, set + 4 + value_size(first), field(s, set), size + 2, second);
    }
}

static void scale_attachments(scaler *s, size_t at, uint32_t type)
{
    uint32_t classes = field(s, at + 6);
    size_t marks = at + field(s, at + 8), bases = at + field(s, at + 10);
    scale_anchors(s, marks, marks + 4, field(s, marks), 4);
    if (type != MARK_TO_LIGATURE) {
        scale_anchors(s, bases, bases + 2, field(s, bases) * classes, 2);
        return;
    }
    for (size_t i = spend(s, field(s, bases)); i-- > 0;) {
        size_t ligature = bases + field(s, bases + 2 + 2 * i);
        scale_anchors(s, ligature, ligature + 2, field(s, ligature) * classes, 2);
    }
}

/* Contextual lookups only call others. */
static void scale_subtable(scaler *s, size_t at, uint32_t type)
{
    if (type == EXTENSION) {
        type = field(s, at + 2);
        at += BMC_MIN(bmc_u32_at(s->table, at + 4), s->table.size);
    }
    if (type == SINGLE && field(s, at) == 1)
        scale_values(s, at + 6, 1, 0, field(s, at + 4));
    else if (type == SINGLE)
        scale_values(s, at + 8, field(s, at + 6), value_size(field(s, at + 4)), field(s, at + 4));
    else if (type == PAIR)
        scale_pairs(s, at);
    else if (type == CURSIVE)
        scale_anchors(s, at, at + 6, 2 * field(s, at + 4), 2);
    else if (type >= MARK_TO_BASE && type <= MARK_TO_MARK)
        scale_attachments(s, at, type);
}

bmc_status bmc_gpos_scale(bmc_arena *arena, bmc_bytes table, double factor, bmc_bytes *scaled)
{
    enum { LOOKUP_LIST = 8 };
    scaler s = {table, .factor = factor, .steps_left = 1 + STEPS_PER_BYTE * (uint64_t)table.size};
    bmc_write_bytes(&s.copy, table.data, table.size);
    size_t list = field(&s, LOOKUP_LIST);
    for (size_t i = list ? field(&s, list) : 0; i-- > 0;) {
        size_t lookup = list + field(&s, list + 2 + 2 * i);
        for (size_t k = spend(&s, field(&s, lookup + 4)); k-- > 0;)
            scale_subtable(&s, lookup + field(&s, lookup + 6 + 2 * k), field(&s, lookup));
    }
    BMC_TRY(bmc_writer_finish(&s.copy, arena, scaled));
    return s.steps_left ? BMC_OK : BMC_ERR_INPUT;
}
