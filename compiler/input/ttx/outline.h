/* TrueType outlines between TTX and glyf, and the measures that glyf, maxp and head state. */
#ifndef BMC_INPUT_TTX_OUTLINE_H
#define BMC_INPUT_TTX_OUTLINE_H

#include "format/face.h"
#include "input/ttx/ttx.h"
#include "support/contours.h"

/* Beside the flags of sfnt/glyf_flags.h. */
enum {
    BMC_COMPONENT_SCALED_OFFSET = 0x800,
    BMC_COMPONENT_UNIT = 1 << 14 /* a scale of 1 */
};

typedef struct bmc_outline_component {
    const char *name;
    uint32_t glyph, line;
    uint32_t flags;
    int32_t arguments[2];
    int32_t matrix[4]; /* xscale, scale01, scale10, yscale */
} bmc_outline_component;

typedef struct bmc_outline {
    const char *name;
    bmc_place place;
    bmc_point *points;
    bmc_outline_component *components;
    uint32_t component_count;
    /* A simple glyph's bytes after its header; a composite's after its components. */
    bmc_bytes body;

    /* For a composite, measuring sets these to the totals of its components. */
    uint32_t point_count, contour_count;
    uint32_t depth; /* 0 for a simple glyph */
    uint64_t work;  /* the components that flattening visits and the points that it moves */
    bmc_box box;
    bool measuring, measured;
} bmc_outline;

/* Measures every outline of `by_glyph`, whose components have their glyphs. Logs composites that
 * are circular or too large. */
void bmc_outlines_measure(bmc_ttx *ttx, bmc_outline *const *by_glyph, uint32_t glyph_count);

#endif
