#include "sfnt/woff2/outlines.h"

#include <stdlib.h>

#include "sfnt/fields.h"
#include "sfnt/glyf_flags.h"
#include "sfnt/loca.h"
#include "sfnt/woff2/format.h"

/* The streams of a transformed glyf table, in their order there. */
enum { CONTOURS, POINT_COUNTS, FLAGS, COORDINATES, COMPONENTS, BOXES, INSTRUCTIONS, STREAMS };

typedef struct decoder {
    bmc_reader streams[STREAMS];
    bmc_bytes has_box, overlaps; /* a bit for each glyph */
    bmc_writer *glyf;
    bmc_writer flags, coordinates[2]; /* of the current glyph */
    uint8_t last_flag, repeats;
    bool damaged;
} decoder;

static bool bit_at(bmc_bytes bits, uint32_t index)
{
    return index / 8 < bits.size && bits.data[index / 8] & 0x80 >> index % 8;
}

static void copy(bmc_writer *w, bmc_reader *r, size_t size)
{
    bmc_bytes bytes = bmc_read_bytes(r, size);
    bmc_write_bytes(w, bytes.data, bytes.size);
}

static void copy_instructions(decoder *d)
{
    uint32_t size = bmc_woff2_read_short(&d->streams[COORDINATES]);
    bmc_write_u16(d->glyf, size);
    copy(d->glyf, &d->streams[INSTRUCTIONS], size);
}

static void restore_composite(decoder *d)
{
    bmc_reader *r = &d->streams[COMPONENTS];
    uint32_t all_flags = 0;
    for (uint32_t flags = BMC_PART_HAS_NEXT; flags & BMC_PART_HAS_NEXT;) {
        flags = bmc_read_u16(r);
        all_flags |= flags;
        size_t transform = flags & BMC_PART_HAS_SCALE        ? 2
                           : flags & BMC_PART_HAS_TWO_SCALES ? 4
                           : flags & BMC_PART_HAS_MATRIX     ? 8
                                                             : 0;
        bmc_write_u16(d->glyf, flags);
        copy(d->glyf, r, (flags & BMC_PART_ARGUMENTS_ARE_WORDS ? 6 : 4) + transform);
    }
    if (all_flags & BMC_PART_HAS_INSTRUCTIONS)
        copy_instructions(d);
}

/* The seven bits of `code` choose the widths, offsets and signs of a point's two deltas. */
static void read_deltas(bmc_reader *r, int32_t code, int32_t deltas[2])
{
    bool y_is_positive = code & 2;
    if (code < 20) {
        deltas[code < 10] = (code % 10 >> 1 << 8) + bmc_read_u8(r);
        deltas[code >= 10] = 0;
        y_is_positive = code & 1;
    } else if (code < 84) {
        int32_t nibbles = bmc_read_u8(r);
        deltas[0] = 1 + ((code - 20) & 0x30) + (nibbles >> 4);
        deltas[1] = 1 + (((code - 20) & 0x0C) << 2) + (nibbles & 0xF);
    } else if (code < 120) {
        deltas[0] = 1 + ((code - 84) / 12 << 8) + bmc_read_u8(r);
        deltas[1] = 1 + ((code - 84) % 12 >> 2 << 8) + bmc_read_u8(r);
    } else if (code < 124) {
        int32_t both = (int32_t)bmc_read_unsigned(r, 3);
        deltas[0] = both >> 12;
        deltas[1] = both & 0xFFF;
    } else {
        deltas[0] = bmc_read_u16(r);
        deltas[1] = bmc_read_u16(r);
    }
    deltas[0] *= code & 1 ? 1 : -1;
    deltas[1] *= y_is_positive ? 1 : -1;
}

/* Returns the axis's part of the point's flag. */
static int write_delta(decoder *d, int axis, int32_t delta)
{
    if (delta == 0)
        return BMC_POINT_X_SAME_OR_POSITIVE << axis;
    if (abs(delta) > UINT8_MAX) {
        bmc_write_u16(&d->coordinates[axis], delta & 0xFFFF);
        return 0;
    }
    bmc_write_u8(&d->coordinates[axis], abs(delta));
    return (BMC_POINT_X_IS_BYTE | (delta > 0 ? BMC_POINT_X_SAME_OR_POSITIVE : 0)) << axis;
}

static void write_flag(decoder *d, uint8_t flag)
{
    bmc_writer *w = &d->flags;
    if (w->size == 0 || w->status != BMC_OK || flag != d->last_flag || d->repeats == UINT8_MAX) {
        bmc_write_u8(w, flag);
        d->last_flag = flag;
        d->repeats = 0;
    } else if (d->repeats++ == 0) {
        w->data[w->size - 1] |= BMC_POINT_REPEATS;
        bmc_write_u8(w, 1);
    } else {
        w->data[w->size - 1] = d->repeats;
    }
}

static void restore_points(decoder *d, uint32_t count, bool overlaps, int32_t box[4])
{
    int32_t position[2] = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        uint8_t code = bmc_read_u8(&d->streams[FLAGS]);
        int32_t deltas[2];
        read_deltas(&d->streams[COORDINATES], code & 0x7F, deltas);
        int flag =
            (code & 0x80 ? 0 : BMC_POINT_ON_CURVE) | (overlaps && i == 0 ? BMC_POINT_OVERLAPS : 0);
        for (int axis = 0; axis < 2; axis++) {
            flag |= write_delta(d, axis, deltas[axis]);
            position[axis] = (int16_t)(position[axis] + deltas[axis]);
            box[axis] = i ? BMC_MIN(box[axis], position[axis]) : position[axis];
            box[2 + axis] = i ? BMC_MAX(box[2 + axis], position[axis]) : position[axis];
        }
        write_flag(d, (uint8_t)flag);
    }
}

static void drain(bmc_writer *from, bmc_writer *to)
{
    bmc_writer_fail(to, from->status);
    bmc_write_bytes(to, from->data, from->size);
    from->size = 0;
}

static void restore_simple(decoder *d, uint32_t glyph, uint32_t contours, int32_t box[4])
{
    uint32_t points = 0;
    d->damaged |= !bmc_reader_expect(&d->streams[POINT_COUNTS], contours, 1);
    for (uint32_t i = 0; i < contours && !d->damaged; i++) {
        points += bmc_woff2_read_short(&d->streams[POINT_COUNTS]);
        d->damaged |= points > UINT16_MAX || !bmc_reader_expect(&d->streams[FLAGS], points, 1);
        bmc_write_u16(d->glyf, (points - 1) & 0xFFFF);
    }
    if (d->damaged)
        return;
    restore_points(d, points, bit_at(d->overlaps, glyph), box);
    copy_instructions(d);
    drain(&d->flags, d->glyf);
    drain(&d->coordinates[0], d->glyf);
    drain(&d->coordinates[1], d->glyf);
}

static void restore_glyph(decoder *d, uint32_t glyph)
{
    int32_t contours = bmc_read_i16(&d->streams[CONTOURS]);
    bool has_box = bit_at(d->has_box, glyph);
    d->damaged |= contours == 0 ? has_box : contours < 0 && !has_box;
    if (contours == 0)
        return;
    size_t start = d->glyf->size;
    int32_t box[4] = {0};
    bmc_write_i16(d->glyf, contours);
    bmc_write_zeros(d->glyf, 8);
    if (contours < 0)
        restore_composite(d);
    else
        restore_simple(d, glyph, (uint32_t)contours, box);
    for (size_t i = 0; i < 4; i++)
        bmc_patch_i16(d->glyf, start + BMC_OUTLINE_X_MIN + 2 * i,
                      has_box ? bmc_read_i16(&d->streams[BOXES]) : box[i]);
    bmc_write_padding(d->glyf, 2);
}

/* loca has been written with long offsets; it is halved in place if the font asks and they fit. */
static void settle_loca_format(const bmc_woff2_outlines *tables, bool wants_long)
{
    bmc_writer *loca = tables->loca;
    bool is_long = wants_long || tables->glyf->size / 2 > UINT16_MAX;
    for (size_t i = 0; !is_long && i < loca->size / 4; i++)
        bmc_patch_u16(loca, 2 * i, bmc_u32_at(bmc_writer_content(loca), 4 * i) / 2);
    loca->size /= is_long ? 1 : 2;
    if (tables->head->size >= BMC_HEAD_LOCA_FORMAT + 2)
        bmc_patch_u16(tables->head, BMC_HEAD_LOCA_FORMAT, is_long);
}

bool bmc_woff2_restore_outlines(bmc_bytes transformed, const bmc_woff2_outlines *tables)
{
    decoder d = {.glyf = tables->glyf};
    bmc_reader r = bmc_reader_of(transformed);
    bmc_reader_skip(&r, 2);
    bool has_overlap_bits = bmc_read_u16(&r) & 1;
    uint32_t glyph_count = bmc_read_u16(&r);
    bool wants_long = bmc_read_u16(&r);
    bmc_reader sizes = bmc_reader_of(bmc_read_bytes(&r, 4 * (size_t)STREAMS));
    for (size_t i = 0; i < STREAMS; i++)
        d.streams[i] = bmc_reader_of(bmc_read_bytes(&r, bmc_read_u32(&sizes)));
    d.overlaps = bmc_read_bytes(&r, has_overlap_bits ? (glyph_count + 7) / 8 : 0);
    d.has_box = bmc_read_bytes(&d.streams[BOXES], (glyph_count + 31) / 32 * 4);
    d.damaged = r.failed;

    bmc_write_u32(tables->loca, 0);
    for (uint32_t glyph = 0; glyph < glyph_count && !d.damaged; glyph++) {
        restore_glyph(&d, glyph);
        for (size_t i = 0; i < STREAMS; i++)
            d.damaged |= d.streams[i].failed;
        d.damaged |= d.glyf->size > UINT32_MAX;
        bmc_write_u32(tables->loca, (uint32_t)d.glyf->size);
    }
    settle_loca_format(tables, wants_long);
    bmc_writer_release(&d.flags);
    bmc_writer_release(&d.coordinates[0]);
    bmc_writer_release(&d.coordinates[1]);
    return !d.damaged;
}

bool bmc_woff2_restore_metrics(bmc_bytes transformed, bmc_bytes hhea, bmc_bytes maxp,
                               const bmc_woff2_outlines *tables, bmc_writer *hmtx)
{
    enum { OMITS_LEADING_BEARINGS = 1, OMITS_TRAILING_BEARINGS = 2 };
    bmc_outlines outlines = {bmc_writer_content(tables->glyf), bmc_writer_content(tables->loca),
                             bmc_u16_at(bmc_writer_content(tables->head), BMC_HEAD_LOCA_FORMAT)};
    uint32_t long_count = bmc_u16_at(hhea, BMC_HHEA_METRIC_COUNT);
    uint32_t glyph_count = bmc_u16_at(maxp, BMC_MAXP_GLYPH_COUNT);
    bmc_reader r = bmc_reader_of(transformed);
    uint32_t flags = bmc_read_u8(&r);
    bmc_reader advances = bmc_reader_of(bmc_read_bytes(&r, 2 * long_count));
    for (uint32_t glyph = 0; glyph < glyph_count; glyph++) {
        if (glyph < long_count)
            copy(hmtx, &advances, 2);
        if (flags & (glyph < long_count ? OMITS_LEADING_BEARINGS : OMITS_TRAILING_BEARINGS))
            bmc_write_u16(hmtx, bmc_u16_at(bmc_outline_of(&outlines, glyph), BMC_OUTLINE_X_MIN));
        else
            copy(hmtx, &r, 2);
    }
    return !r.failed && long_count >= 1 && long_count <= glyph_count;
}
