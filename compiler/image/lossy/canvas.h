/* A band of rows, laid out like the bytes that deflate will see: each row follows a position for
 * its filter byte. That byte is 0, as is the transparent entry, so it counts as a transparent pixel
 * and matches run on from one row into the next. */
#ifndef BMC_IMAGE_LOSSY_CANVAS_H
#define BMC_IMAGE_LOSSY_CANVAS_H

#include "image/lossy/point.h"
#include "image/pixels.h"
#include "support/arena.h"

/* Bounds the memory for a large image, and keeps the weight of a band within 32 bits. */
#define BMC_MAX_BAND (1u << 19)
/* Room after the last position, for a longest match and the block that ends it. */
#define BMC_CANVAS_MARGIN 288u
/* Room before the first, in planes of points. */
#define BMC_CANVAS_LEAD 32u

#define BMC_MOST_SMOOTH_BONUS 13

typedef struct bmc_canvas {
    uint32_t stride, size;
    unsigned planes;
    size_t pitch; /* from a pair of `source` or `target` to the same point's next */
    int32_t *source;
    /* How many times a pixel's error counts. What an edge hides shows as bands in a gradient. */
    uint8_t *importance;
    bool *varies; /* from one member of a family to another */
    /* What a position should show and how much that matters: at first its own point, later a
     * compromise with the pixels that copy it. */
    int32_t *target, *weight;
    int32_t *strict; /* BMC_ALPHA_MASK where alpha is 0 or 255, and so must not change */
} bmc_canvas;

static inline bmc_colour_point bmc_colour_point_at(const int32_t *first_pair, size_t pitch,
                                                   unsigned planes)
{
    bmc_colour_point point = {.pair = {first_pair[0], first_pair[pitch]}};
    if (planes == BMC_FAMILY_PLANES) {
        point.pair[2] = first_pair[2 * pitch];
        point.pair[3] = first_pair[3 * pitch];
    }
    return point;
}

static inline bmc_colour_point bmc_canvas_point(const bmc_canvas *canvas, size_t position)
{
    return bmc_colour_point_at(canvas->source + position, canvas->pitch, canvas->planes);
}

bool bmc_canvas_reserve(bmc_canvas *canvas, bmc_arena *arena, size_t positions, unsigned planes);

/* Room for planes like the canvas's; NULL when memory is short. */
int32_t *bmc_canvas_new_planes(const bmc_canvas *canvas, bmc_arena *arena, unsigned planes);

/* Starts a canvas of the band's size. The caller fills `source` and `varies`, and then finishes.
 * The smoothest pixels get `smooth_bonus` more importance than edges. */
void bmc_canvas_begin(bmc_canvas *canvas, const bmc_pixels *band, unsigned planes);
void bmc_canvas_finish(bmc_canvas *canvas, int32_t smooth_bonus);

/* All of that, for one picture. */
void bmc_canvas_load(bmc_canvas *canvas, const bmc_pixels *band, int32_t smooth_bonus);

#endif
