/* https://www.w3.org/TR/WOFF2/#glyf_table_format
 * https://www.w3.org/TR/WOFF2/#hmtx_table_format */
#include "sfnt/woff2/outlines.h"

#include "sfnt/fields.h"
#include "sfnt/glyf_flags.h"
#include "sfnt/loca.h"
#include "sfnt/simple_glyph.h"
#include "sfnt/woff2/format.h"

typedef struct decoder {
    bmc_reader streams[BMC_GLYF_STREAMS];
    bmc_bytes has_box, overlaps; /* a bit for each glyph */
    bmc_writer *glyf;
    bmc_contour_space space;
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

static bmc_bytes read_instructions(decoder *d)
{
    return bmc_read_bytes(&d->streams[BMC_GLYF_INSTRUCTIONS],
                          bmc_woff2_read_short(&d->streams[BMC_GLYF_COORDINATES]));
}

static void restore_composite(decoder *d)
{
    bool has_instructions;
    bmc_bytes components =
        bmc_woff2_read_components(&d->streams[BMC_GLYF_COMPONENTS], &has_instructions);
    bmc_write_bytes(d->glyf, components.data, components.size);
    if (!has_instructions)
        return;
    bmc_bytes instructions = read_instructions(d);
    bmc_write_u16(d->glyf, (int64_t)instructions.size);
    bmc_write_bytes(d->glyf, instructions.data, instructions.size);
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

static void read_points(decoder *d, bmc_point *points, uint8_t *kinds, uint32_t count,
                        int32_t box[4])
{
    int32_t position[2] = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        uint8_t code = bmc_read_u8(&d->streams[BMC_GLYF_FLAGS]);
        int32_t deltas[2];
        read_deltas(&d->streams[BMC_GLYF_COORDINATES], code & 0x7F, deltas);
        for (int axis = 0; axis < 2; axis++) {
            position[axis] = (int16_t)(position[axis] + deltas[axis]);
            box[axis] = i ? BMC_MIN(box[axis], position[axis]) : position[axis];
            box[2 + axis] = i ? BMC_MAX(box[2 + axis], position[axis]) : position[axis];
        }
        points[i] = (bmc_point){(int16_t)position[0], (int16_t)position[1]};
        kinds[i] = code & 0x80 ? 0 : BMC_POINT_ON_CURVE;
    }
}

static bmc_status restore_simple(decoder *d, uint32_t glyph, uint32_t contours, int32_t box[4])
{
    uint16_t *ends = bmc_scratch_bytes(&d->space.ends, contours * sizeof *ends);
    if (!ends)
        return BMC_ERR_MEMORY;
    uint32_t count = 0;
    d->damaged |= !bmc_reader_expect(&d->streams[BMC_GLYF_POINT_COUNTS], contours, 1);
    for (uint32_t i = 0; i < contours && !d->damaged; i++) {
        count += bmc_woff2_read_short(&d->streams[BMC_GLYF_POINT_COUNTS]);
        d->damaged |=
            count > UINT16_MAX || !bmc_reader_expect(&d->streams[BMC_GLYF_FLAGS], count, 1);
        ends[i] = (uint16_t)(count - 1);
    }
    if (d->damaged)
        return BMC_OK;
    bmc_point *points = bmc_scratch_bytes(&d->space.points, count * sizeof *points);
    uint8_t *kinds = bmc_scratch_bytes(&d->space.kinds, count);
    if (!points || !kinds)
        return BMC_ERR_MEMORY;
    read_points(d, points, kinds, count, box);
    if (count && bit_at(d->overlaps, glyph))
        kinds[0] |= BMC_POINT_OVERLAPS;
    bmc_simple_glyph_write(d->glyf, &(bmc_contours){points, ends, kinds, count, contours},
                           (bmc_point){0, 0}, read_instructions(d));
    return BMC_OK;
}

static void restore_glyph(decoder *d, uint32_t glyph)
{
    int32_t contours = bmc_read_i16(&d->streams[BMC_GLYF_CONTOURS]);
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
        bmc_writer_fail(d->glyf, restore_simple(d, glyph, (uint32_t)contours, box));
    for (size_t i = 0; i < 4; i++)
        bmc_patch_i16(d->glyf, start + BMC_OUTLINE_X_MIN + 2 * i,
                      has_box ? bmc_read_i16(&d->streams[BMC_GLYF_BOXES]) : box[i]);
    bmc_write_padding(d->glyf, 2);
}

bool bmc_woff2_restore_outlines(bmc_bytes transformed, const bmc_woff2_outlines *tables)
{
    decoder d = {.glyf = tables->glyf};
    bmc_reader r = bmc_reader_of(transformed);
    bmc_reader_skip(&r, 2);
    bool has_overlap_bits = bmc_read_u16(&r) & 1;
    uint32_t glyph_count = bmc_read_u16(&r);
    bool wants_long = bmc_read_u16(&r);
    bmc_reader sizes = bmc_reader_of(bmc_read_bytes(&r, 4 * (size_t)BMC_GLYF_STREAMS));
    for (size_t i = 0; i < BMC_GLYF_STREAMS; i++)
        d.streams[i] = bmc_reader_of(bmc_read_bytes(&r, bmc_read_u32(&sizes)));
    d.overlaps = bmc_read_bytes(&r, has_overlap_bits ? (glyph_count + 7) / 8 : 0);
    d.has_box = bmc_read_bytes(&d.streams[BMC_GLYF_BOXES], (glyph_count + 31) / 32 * 4);
    d.damaged = r.failed;

    bmc_write_u32(tables->loca, 0);
    for (uint32_t glyph = 0; glyph < glyph_count && !d.damaged; glyph++) {
        restore_glyph(&d, glyph);
        for (size_t i = 0; i < BMC_GLYF_STREAMS; i++)
            d.damaged |= d.streams[i].failed;
        d.damaged |= d.glyf->size > UINT32_MAX;
        bmc_write_u32(tables->loca, (uint32_t)d.glyf->size);
    }
    bmc_loca_settle(tables->loca, tables->head, wants_long);
    bmc_contour_space_release(&d.space);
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
