/* A band of rows, laid out like the bytes that deflate will see: each row follows a position for
 * its filter byte. That byte is 0, as is the transparent entry, so it counts as a transparent pixel
 * and matches run on from one row into the next. */
#ifndef BMC_IMAGE_LOSSY_CANVAS_H
#define BMC_IMAGE_LOSSY_CANVAS_H

#include "image/lossy/units.h"
#include "image/pixels.h"
#include "support/arena.h"

/* Bounds the memory for a large image, and keeps sums over a band within 32 bits. */
#define BMC_MAX_BAND (1u << 19)
/* Room after the last position, for a longest match and the vector that ends it. */
#define BMC_CANVAS_MARGIN 288u

typedef struct bmc_canvas {
    uint32_t stride, size;
    uint32_t *source;
    /* How many times a pixel's error counts. What an edge hides shows as bands in a gradient. */
    uint8_t *importance;
    /* What a position should show and how much that matters: at first its own colour, later a
     * compromise with the pixels that copy it. A weight stands in both halves of its word. */
    uint32_t *target, *weight;
    uint32_t *strict; /* BMC_ALPHA_MASK where alpha is 0 or 255, and so must not change */
} bmc_canvas;

static inline uint32_t bmc_paired_weight(uint32_t weight)
{
    return weight << 16 | weight;
}

bool bmc_canvas_reserve(bmc_canvas *canvas, bmc_arena *arena, size_t positions);

/* Edges get an importance of 1; `smooth_importance` is at most 8. */
void bmc_canvas_load(bmc_canvas *canvas, const bmc_pixels *band, uint8_t smooth_importance);

#endif
