/* A font's outlines as SVG paths. HarfBuzz reads glyf, CFF and CFF2, at the default instance. */
#ifndef BMC_INPUT_VECTOR_SHAPES_H
#define BMC_INPUT_VECTOR_SHAPES_H

#include "input/vector/plane.h"
#include "model/font.h"

/* In font units, with y upward. */
typedef struct bmc_glyph_shape {
    bmc_bytes path; /* for the attribute d; empty for a glyph without an outline */
    bmc_area bounds;
} bmc_glyph_shape;

typedef struct bmc_shapes bmc_shapes;

/* Leaves *shapes NULL where HarfBuzz is not to be had. Paths go into the arena. */
bmc_status bmc_shapes_open(bmc_arena *arena, const bmc_font *font, bmc_shapes **shapes);
void bmc_shapes_close(bmc_shapes *shapes);

/* `glyph` is one of the font's fixed glyphs. For one thread only. */
bmc_status bmc_shapes_get(bmc_shapes *shapes, uint32_t glyph, const bmc_glyph_shape **shape);

#endif
