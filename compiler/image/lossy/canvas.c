#include "image/lossy/canvas.h"

#define EDGE_IMPORTANCE 3

int32_t *bmc_canvas_new_planes(const bmc_canvas *canvas, bmc_arena *arena, unsigned planes)
{
    int32_t *memory = BMC_NEW(arena, int32_t, planes * canvas->pitch);
    return memory ? memory + BMC_CANVAS_LEAD : NULL;
}

bool bmc_canvas_reserve(bmc_canvas *canvas, bmc_arena *arena, size_t positions, unsigned planes)
{
    size_t padded = positions + BMC_CANVAS_MARGIN + BMC_LANES;
    canvas->pitch = BMC_CANVAS_LEAD + padded;
    canvas->source = bmc_canvas_new_planes(canvas, arena, planes);
    canvas->target = bmc_canvas_new_planes(canvas, arena, planes);
    canvas->importance = BMC_NEW(arena, uint8_t, padded);
    canvas->varies = BMC_NEW(arena, bool, padded);
    canvas->weight = BMC_NEW(arena, int32_t, padded);
    canvas->strict = BMC_NEW(arena, int32_t, padded);
    return canvas->source && canvas->target && canvas->importance && canvas->varies &&
           canvas->weight && canvas->strict;
}

void bmc_canvas_begin(bmc_canvas *canvas, const bmc_pixels *band, unsigned planes)
{
    canvas->stride = band->width + 1;
    canvas->size = canvas->stride * band->height;
    canvas->planes = planes;
    /* The last vector reaches past the margin, where an earlier picture may have left pixels. */
    for (unsigned plane = 0; plane < planes; plane++)
        memset(canvas->source + plane * canvas->pitch, 0,
               (canvas->size + BMC_CANVAS_MARGIN + BMC_LANES) * sizeof *canvas->source);
    memset(canvas->varies, 0, canvas->size);
}

BMC_VECTOR_INLINE bmc_lanes roughness(bmc_lanes before, bmc_lanes pair, bmc_lanes after)
{
    bmc_lanes bend =
        bmc_subtract_pairs(bmc_subtract_pairs(after, pair), bmc_subtract_pairs(pair, before));
    bmc_lanes slope = bmc_subtract_pairs(after, before);
    return bmc_dot_pairs(bend, bend) + (bmc_dot_pairs(slope, slope) >> 5);
}

/* `up` and `down` lead to the neighbouring rows. */
static bmc_lanes importance_at(const bmc_canvas *canvas, size_t position, size_t up, size_t down,
                               int32_t smooth_bonus)
{
    static const int32_t gentler[] = {15000, 4300, 2200, 1300, 780, 450, 230, 70};
    bmc_lanes rough = bmc_all(0), steps = rough;
    for (unsigned plane = 0; plane < canvas->planes; plane++) {
        const int32_t *at = canvas->source + plane * canvas->pitch + position;
        rough += roughness(bmc_load(at - 1), bmc_load(at), bmc_load(at + 1)) +
                 roughness(bmc_load(at - up), bmc_load(at), bmc_load(at + down));
    }
    for (size_t i = 0; i < BMC_COUNT(gentler); i++)
        steps -= rough < gentler[i];
    return (bmc_dot_pairs(steps, bmc_all(smooth_bonus)) >> 3) + EDGE_IMPORTANCE;
}

void bmc_canvas_finish(bmc_canvas *canvas, int32_t smooth_bonus)
{
    const bmc_canvas c = *canvas;
    size_t padded = c.size + BMC_CANVAS_MARGIN;
    for (size_t row = 0; row < c.size; row += c.stride) {
        size_t up = row > 0 ? c.stride : 0, down = row + c.stride < c.size ? c.stride : 0;
        for (size_t at = row; at < row + c.stride; at += BMC_LANES) {
            bool visible = bmc_true_lanes(bmc_load(c.source + at) != 0);
            bmc_save(c.weight + at,
                     visible ? importance_at(&c, at, up, down, smooth_bonus) : bmc_all(1));
        }
    }
    for (size_t at = 0; at < padded; at += BMC_LANES) {
        bmc_lanes pair = bmc_load(c.source + at), clear = pair == 0;
        bmc_lanes importance = bmc_choose(clear, bmc_all(1), bmc_load(c.weight + at));
        bmc_save(c.weight + at, importance * (int32_t)BMC_PIXEL_WEIGHT);
        bmc_save(c.strict + at, (clear | (pair >> 16 == BMC_OPAQUE)) & BMC_ALPHA_MASK);
    }
    for (size_t i = 0; i < c.size; i++)
        c.importance[i] = (uint8_t)((uint32_t)c.weight[i] / BMC_PIXEL_WEIGHT);
    for (unsigned plane = 0; plane < c.planes; plane++)
        memcpy(c.target + plane * c.pitch, c.source + plane * c.pitch, padded * sizeof *c.target);
}

void bmc_canvas_load(bmc_canvas *canvas, const bmc_pixels *band, int32_t smooth_bonus)
{
    bmc_canvas_begin(canvas, band, BMC_PICTURE_PLANES);
    for (size_t y = 0, width = band->width, pitch = canvas->pitch; y < band->height; y++) {
        const uint8_t *row = band->rgba + 4 * width * y;
        int32_t *to = canvas->source + canvas->stride * y + 1;
        for (size_t x = 0; x < width; x += BMC_LANES) {
            bmc_lanes pairs[BMC_PICTURE_PLANES];
            bmc_colour_points_of(bmc_pixels_in_row(row, x, width), pairs);
            bmc_save(to + x, pairs[0]);
            bmc_save(to + pitch + x, pairs[1]);
        }
    }
    bmc_canvas_finish(canvas, smooth_bonus);
}
