/* How a glyph is painted: COLR's graph of paints, with its 32 formats brought down to nine kinds.
 * A graph has no cycles and a bounded cost. Coordinates are font units, with y upward. */
#ifndef BMC_INPUT_VECTOR_PAINT_H
#define BMC_INPUT_VECTOR_PAINT_H

#include "input/vector/palette.h"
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

#endif
