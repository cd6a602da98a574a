/* How a glyph is painted: COLR's graph of paints, with its 32 formats brought down to nine kinds.
 * A graph has no cycles and a bounded cost. Coordinates are font units, with y upward. */
#ifndef BMC_INPUT_VECTOR_PAINT_H
#define BMC_INPUT_VECTOR_PAINT_H

#include "image/fault.h"
#include "image/pixels.h"
#include "image/png/encode.h"
#include "input/vector/palette.h"
#include "input/vector/plane.h"
#include "input/vector/shapes.h"

typedef enum bmc_paint_kind {
    BMC_PAINT_LAYERS,
    BMC_PAINT_SOLID,
    BMC_PAINT_LINEAR,
    BMC_PAINT_RADIAL,
    BMC_PAINT_SWEEP,
    BMC_PAINT_SHAPE, /* `inner` within an outline */
    BMC_PAINT_BOX,   /* `inner` within `bounds` */
    BMC_PAINT_TRANSFORM,
    BMC_PAINT_COMPOSITE /* `inner` onto a backdrop */
} bmc_paint_kind;

typedef enum bmc_extend { BMC_EXTEND_PAD, BMC_EXTEND_REPEAT, BMC_EXTEND_REFLECT } bmc_extend;

typedef struct bmc_stop {
    double offset;
    bmc_rgba colour;
} bmc_stop;

typedef struct bmc_gradient {
    const bmc_stop *stops; /* at least one, by rising offset */
    uint32_t stop_count;
    bmc_extend extend;
    /* Where the offset is 0 and where it is 1. A sweep has its centre in `from`. */
    bmc_vector from, to;
    double start, end; /* radii, or a sweep's angles in turns */
} bmc_gradient;

/* COLR's composite modes start with those of Porter and Duff, and go on with CSS's blend modes. */
enum { BMC_MODE_SOURCE_IN = 5, BMC_FIRST_BLEND_MODE = 13, BMC_MODE_COUNT = 28 };

typedef struct bmc_paint {
    bmc_paint_kind kind;
    uint32_t depth;  /* of the graph from here on */
    uint64_t cost;   /* of drawing it, in units of about one segment of an outline */
    bmc_area bounds; /* it paints nothing outside */
    const struct bmc_paint *inner;
    union {
        struct {
            const struct bmc_paint *const *items; /* from the bottom up */
            uint32_t count;
        } layers;
        bmc_rgba colour;
        const bmc_gradient *gradient;
        const bmc_glyph_shape *shape;
        const bmc_affine *transform;
        struct {
            const struct bmc_paint *backdrop;
            uint8_t mode;
        } composite;
    };
} bmc_paint;

/* Copies `paint` into the arena, and works out its depth, cost and bounds from its parts. A box
 * comes with its own bounds. */
bmc_status bmc_paint_make(bmc_arena *arena, bmc_paint paint, const bmc_paint **made);

/* An outline filled with one colour. */
bmc_status bmc_paint_fill(bmc_arena *arena, const bmc_glyph_shape *shape, bmc_rgba colour,
                          const bmc_paint **made);

/* gradient.c: COLR's gradients. Those that SVG 1.1 has are written as SVG, and the others become
 * pixels: sweeps, cones between two circles, and stops beyond the ends. */
bool bmc_gradient_suits_svg(const bmc_paint *paint);

/* Writes the element with the ID gN, for the space that `transform` leads to. */
void bmc_gradient_write(bmc_writer *w, const bmc_paint *paint, unsigned id, bmc_affine transform);

/* Fills the picture. `from_pixels` leads from its coordinates to the gradient's. */
void bmc_gradient_shade(const bmc_paint *paint, bmc_affine from_pixels, const bmc_pixels *pixels);

/* composite.c: the composite modes of Porter and Duff. SVG has them only in filters, which
 * renderers disagree about, so they are worked out here. */

/* Where the result may have ink, for any of COLR's modes. */
bmc_area bmc_composite_bounds(uint8_t mode, bmc_area source, bmc_area backdrop);

/* Puts the result in `backdrop`. `mode` is below BMC_FIRST_BLEND_MODE, and the sizes are equal. */
void bmc_composite_pixels(uint8_t mode, const bmc_pixels *source, const bmc_pixels *backdrop);

/* painter.c draws a graph of paints, by writing it as SVG for the renderer that draws SVG art.
 * Fills `pixels`, which has its memory. `to_pixels` leads there from font units. */
bmc_status bmc_paint_draw(const bmc_paint *paint, bmc_affine to_pixels, bmc_png_encoder *encoder,
                          const bmc_pixels *pixels, bmc_image_fault *fault);

#endif
