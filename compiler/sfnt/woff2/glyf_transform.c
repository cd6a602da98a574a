/* https://www.w3.org/TR/WOFF2/#glyf_table_format */
#include "sfnt/woff2/glyf_transform.h"

#include <stdlib.h>

#include "sfnt/fields.h"
#include "sfnt/glyf_flags.h"
#include "sfnt/loca.h"
#include "sfnt/simple_glyph.h"
#include "sfnt/woff2/format.h"

enum { BOX_BYTES = 8 };

typedef struct encoder {
    bmc_writer streams[BMC_GLYF_STREAMS]; /* that of the boxes opens with a bit for each glyph */
    bmc_contour_space space;
    size_t restored_size;
} encoder;

/* The shortest of the forms that pack a point's two steps into one to four bytes. Returns the code
 * that names the form. */
static unsigned write_steps(bmc_writer *w, int32_t step_x, int32_t step_y)
{
    unsigned x = (unsigned)abs(step_x), y = (unsigned)abs(step_y);
    unsigned signs = (step_x >= 0) + 2u * (step_y >= 0);
    if ((x == 0 || y == 0) && x + y < 1280) {
        bmc_write_u8(w, (x + y) & 0xFF);
        return (x ? 10 : 0) + 2 * ((x + y) >> 8) + (step_x + step_y >= 0);
    }
    if (x - 1 < 64 && y - 1 < 64) {
        bmc_write_u8(w, ((x - 1) & 0xF) << 4 | ((y - 1) & 0xF));
        return 20 + ((x - 1) & 0x30) + (((y - 1) & 0x30) >> 2) + signs;
    }
    if (x - 1 < 768 && y - 1 < 768) {
        bmc_write_u16(w, ((x - 1) & 0xFF) << 8 | ((y - 1) & 0xFF));
        return 84 + 12 * ((x - 1) >> 8) + 4 * ((y - 1) >> 8) + signs;
    }
    if (x < 4096 && y < 4096) {
        bmc_write_u24(w, x << 12 | y);
        return 120 + signs;
    }
    bmc_write_u32(w, x << 16 | y);
    return 124 + signs;
}

static void add_instructions(encoder *e, bmc_bytes instructions)
{
    bmc_woff2_write_short(&e->streams[BMC_GLYF_COORDINATES], (uint32_t)instructions.size);
    bmc_write_bytes(&e->streams[BMC_GLYF_INSTRUCTIONS], instructions.data, instructions.size);
}

static void add_box(encoder *e, uint32_t id, bmc_bytes glyph)
{
    bmc_writer *boxes = &e->streams[BMC_GLYF_BOXES];
    bmc_write_bytes(boxes, glyph.data + BMC_OUTLINE_X_MIN, BOX_BYTES);
    if (boxes->status == BMC_OK)
        boxes->data[id / 8] |= (uint8_t)(0x80 >> id % 8);
}

static bmc_status add_simple(encoder *e, uint32_t id, bmc_bytes glyph)
{
    bmc_contours contours;
    bmc_bytes instructions;
    BMC_TRY(bmc_simple_glyph_read(glyph, &e->space, &contours, &instructions));
    for (uint32_t i = 0, start = 0; i < contours.contour_count; start = contours.ends[i++] + 1u)
        bmc_woff2_write_short(&e->streams[BMC_GLYF_POINT_COUNTS], contours.ends[i] + 1 - start);
    bmc_point last = {0, 0}, low = contours.points[0], high = low;
    for (uint32_t i = 0; i < contours.point_count; i++) {
        bmc_point point = contours.points[i];
        unsigned kind = contours.kinds ? contours.kinds[i] : BMC_POINT_ON_CURVE;
        if (kind > BMC_POINT_ON_CURVE) /* older decoders lose the overlap flag */
            return BMC_ERR_INPUT;
        unsigned code =
            write_steps(&e->streams[BMC_GLYF_COORDINATES], point.x - last.x, point.y - last.y);
        bmc_write_u8(&e->streams[BMC_GLYF_FLAGS], code | (kind ? 0 : 0x80));
        low = (bmc_point){(int16_t)BMC_MIN(low.x, point.x), (int16_t)BMC_MIN(low.y, point.y)};
        high = (bmc_point){(int16_t)BMC_MAX(high.x, point.x), (int16_t)BMC_MAX(high.y, point.y)};
        last = point;
    }
    add_instructions(e, instructions);
    const int32_t edges[] = {low.x, low.y, high.x, high.y};
    bool is_implied = true;
    for (size_t i = 0; i < BMC_COUNT(edges); i++)
        is_implied &= edges[i] == bmc_i16_at(glyph, BMC_OUTLINE_X_MIN + 2 * i);
    if (!is_implied)
        add_box(e, id, glyph);
    return BMC_OK;
}

static bmc_status add_composite(encoder *e, uint32_t id, bmc_bytes glyph)
{
    bmc_reader r = bmc_reader_of(glyph);
    bool has_instructions;
    bmc_reader_skip(&r, BMC_OUTLINE_HEADER_BYTES);
    bmc_bytes components = bmc_woff2_read_components(&r, &has_instructions);
    bmc_write_bytes(&e->streams[BMC_GLYF_COMPONENTS], components.data, components.size);
    if (has_instructions)
        add_instructions(e, bmc_read_bytes(&r, bmc_read_u16(&r)));
    add_box(e, id, glyph);
    return r.failed ? BMC_ERR_INPUT : BMC_OK;
}

static bmc_status add_glyphs(encoder *e, const bmc_outlines *outlines, uint32_t glyph_count)
{
    bmc_write_zeros(&e->streams[BMC_GLYF_BOXES], (glyph_count + 31) / 32 * 4);
    for (uint32_t id = 0; id < glyph_count; id++) {
        bmc_bytes glyph = bmc_outline_of(outlines, id);
        int32_t contour_count = bmc_i16_at(glyph, 0);
        bmc_write_i16(&e->streams[BMC_GLYF_CONTOURS], BMC_MAX(contour_count, -1));
        if (contour_count)
            BMC_TRY(contour_count < 0 ? add_composite(e, id, glyph) : add_simple(e, id, glyph));
        e->restored_size += (glyph.size + 3) / 4 * 4;
        if (e->restored_size > outlines->glyf.size + 3 * ((size_t)id + 1)) /* glyphs overlap */
            return BMC_ERR_INPUT;
    }
    bool fits_loca = outlines->long_offsets || e->restored_size <= BMC_LOCA_SHORT_LIMIT;
    return e->restored_size && fits_loca ? BMC_OK : BMC_ERR_INPUT;
}

bmc_status bmc_woff2_transform_glyf(const bmc_font_file *file, bmc_writer *w, size_t *restored_size)
{
    bmc_outlines outlines = {
        bmc_font_file_table(file, bmc_tag("glyf")), bmc_font_file_table(file, bmc_tag("loca")),
        bmc_u16_at(bmc_font_file_table(file, bmc_tag("head")), BMC_HEAD_LOCA_FORMAT)};
    uint32_t count = bmc_u16_at(bmc_font_file_table(file, bmc_tag("maxp")), BMC_MAXP_GLYPH_COUNT);
    if (outlines.loca.size != ((size_t)count + 1) * (outlines.long_offsets ? 4 : 2))
        return BMC_OK;
    encoder e = {0};
    bmc_status status = add_glyphs(&e, &outlines, count);
    if (status == BMC_OK) {
        bmc_write_u32(w, 0); /* reserved, optionFlags */
        bmc_write_u16(w, count);
        bmc_write_u16(w, outlines.long_offsets);
        for (size_t i = 0; i < BMC_GLYF_STREAMS; i++)
            bmc_write_u32(w, (int64_t)e.streams[i].size);
    }
    for (size_t i = 0; i < BMC_GLYF_STREAMS; i++) {
        bmc_writer_fail(w, e.streams[i].status);
        if (status == BMC_OK)
            bmc_write_bytes(w, e.streams[i].data, e.streams[i].size);
        bmc_writer_release(&e.streams[i]);
    }
    bmc_contour_space_release(&e.space);
    *restored_size = e.restored_size;
    BMC_GATHER(status);
    return w->status;
}
