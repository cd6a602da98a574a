/* https://learn.microsoft.com/typography/opentype/spec/glyf#composite-glyph-description */
#include "tables/flat_outline.h"

#include "sfnt/glyf_flags.h"
#include "sfnt/simple_glyph.h"

#include <math.h>

enum { MOST_PARTS = 256, SCALES_OFFSET = 0x800, FARTHEST = INT16_MAX / 2 };

typedef struct flattener {
    const bmc_outlines *outlines;
    bmc_contour_space part, whole;
    uint32_t point_count, contour_count, parts;
} flattener;

typedef struct part {
    uint32_t flags, glyph;
    int32_t arguments[2];
    double xx, yx, xy, yy;
} part;

static bmc_status add_glyph(flattener *f, uint32_t glyph);

static bmc_status add_contours(flattener *f, bmc_bytes outline)
{
    bmc_contours c;
    bmc_bytes instructions;
    BMC_TRY(bmc_simple_glyph_read(outline, &f->part, &c, &instructions));
    if (f->point_count + c.point_count > INT16_MAX)
        return BMC_ERR_INPUT;
    bmc_write_bytes(&f->whole.points, c.points, c.point_count * sizeof *c.points);
    for (uint32_t i = 0; i < c.point_count; i++)
        bmc_write_u8(&f->whole.kinds,
                     c.kinds ? c.kinds[i] & ~BMC_POINT_OVERLAPS : BMC_POINT_ON_CURVE);
    for (uint32_t i = 0; i < c.contour_count; i++)
        bmc_write_bytes(&f->whole.ends, &(uint16_t){(uint16_t)(c.ends[i] + f->point_count)}, 2);
    f->point_count += c.point_count;
    f->contour_count += c.contour_count;
    BMC_TRY(f->whole.points.status);
    BMC_TRY(f->whole.kinds.status);
    return f->whole.ends.status;
}

static part read_part(bmc_reader *r)
{
    part p = {.flags = bmc_read_u16(r), .xx = 1, .yy = 1};
    p.glyph = bmc_read_u16(r);
    bool are_offsets = p.flags & BMC_PART_ARGUMENTS_ARE_OFFSETS;
    for (int i = 0; i < 2; i++) {
        if (p.flags & BMC_PART_ARGUMENTS_ARE_WORDS)
            p.arguments[i] = are_offsets ? bmc_read_i16(r) : bmc_read_u16(r);
        else
            p.arguments[i] = are_offsets ? bmc_read_i8(r) : bmc_read_u8(r);
    }
    if (p.flags & (BMC_PART_HAS_SCALE | BMC_PART_HAS_TWO_SCALES | BMC_PART_HAS_MATRIX))
        p.xx = p.yy = bmc_read_i16(r) / 16384.0;
    if (p.flags & BMC_PART_HAS_MATRIX) {
        p.yx = bmc_read_i16(r) / 16384.0;
        p.xy = bmc_read_i16(r) / 16384.0;
    }
    if (p.flags & (BMC_PART_HAS_TWO_SCALES | BMC_PART_HAS_MATRIX))
        p.yy = bmc_read_i16(r) / 16384.0;
    return p;
}

static int16_t coordinate(double value)
{
    return (int16_t)fmax(-FARTHEST, fmin(floor(value + 0.5), FARTHEST));
}

static bmc_point transformed(const part *p, bmc_point at)
{
    return (bmc_point){coordinate(p->xx * at.x + p->xy * at.y),
                       coordinate(p->yx * at.x + p->yy * at.y)};
}

/* `first` is the composite's first point. A part is moved by an offset, or so that one of its
 * points meets an earlier one. */
static bmc_status add_part(flattener *f, const part *p, uint32_t first)
{
    uint32_t own = f->point_count;
    BMC_TRY(++f->parts <= MOST_PARTS ? add_glyph(f, p->glyph) : BMC_ERR_INPUT);
    bmc_point *points = (bmc_point *)f->whole.points.data;
    for (uint32_t i = own; i < f->point_count; i++)
        points[i] = transformed(p, points[i]);
    bmc_point shift = {(int16_t)p->arguments[0], (int16_t)p->arguments[1]};
    if (!(p->flags & BMC_PART_ARGUMENTS_ARE_OFFSETS)) {
        uint32_t to = first + (uint32_t)p->arguments[0], from = own + (uint32_t)p->arguments[1];
        if (to >= own || from >= f->point_count)
            return BMC_ERR_INPUT;
        shift = (bmc_point){coordinate(points[to].x - points[from].x),
                            coordinate(points[to].y - points[from].y)};
    } else if (p->flags & SCALES_OFFSET) {
        shift = transformed(p, shift);
    }
    for (uint32_t i = own; i < f->point_count; i++)
        points[i] =
            (bmc_point){coordinate(points[i].x + shift.x), coordinate(points[i].y + shift.y)};
    return BMC_OK;
}

static bmc_status add_glyph(flattener *f, uint32_t glyph)
{
    bmc_bytes outline = bmc_outline_of(f->outlines, glyph);
    if (!bmc_outline_is_composite(outline))
        return outline.size ? add_contours(f, outline) : BMC_OK;
    bmc_reader r = bmc_reader_of(outline);
    bmc_reader_seek(&r, BMC_OUTLINE_HEADER_BYTES);
    uint32_t first = f->point_count;
    part p;
    do {
        p = read_part(&r);
        BMC_TRY(r.failed ? BMC_ERR_INPUT : add_part(f, &p, first));
    } while (p.flags & BMC_PART_HAS_NEXT);
    return BMC_OK;
}

bmc_status bmc_outline_flatten(bmc_arena *arena, const bmc_outlines *outlines, uint32_t glyph,
                               bmc_bytes *flat)
{
    bmc_bytes outline = *flat = bmc_outline_of(outlines, glyph);
    if (!bmc_outline_is_composite(outline))
        return BMC_OK;
    *flat = (bmc_bytes){0};
    flattener f = {.outlines = outlines};
    bmc_status status = add_glyph(&f, glyph);
    if (status == BMC_OK && f.point_count) {
        bmc_writer w = {0};
        bmc_contours contours = {(const bmc_point *)f.whole.points.data,
                                 (const uint16_t *)f.whole.ends.data, f.whole.kinds.data,
                                 f.point_count, f.contour_count};
        bmc_write_u16(&w, f.contour_count);
        bmc_write_bytes(&w, outline.data + 2, BMC_OUTLINE_HEADER_BYTES - 2);
        bmc_simple_glyph_write(&w, &contours, (bmc_point){0, 0}, (bmc_bytes){0});
        status = bmc_writer_finish(&w, arena, flat);
    }
    bmc_contour_space_release(&f.part);
    bmc_contour_space_release(&f.whole);
    return status == BMC_ERR_INPUT ? BMC_OK : status;
}
