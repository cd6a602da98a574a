/* One glyph's vector drawing, and how it becomes a picture. */
#ifndef BMC_INPUT_VECTOR_DRAWING_H
#define BMC_INPUT_VECTOR_DRAWING_H

#include "format/line.h"
#include "image/decode.h"
#include "image/png/encode.h"
#include "input/vector/paint.h"

typedef struct bmc_drawing {
    uint32_t glyph;
    /* It has one of these. */
    const bmc_paint *paint;
    const bmc_payload *excerpt; /* elements of SVG, in font units with y downward */
    /* In font units, with y upward. */
    bmc_area bounds; /* holds all its ink; for an excerpt, bmc_drawing_measure finds it */
    bmc_area cell;   /* its advance, by the font's line */
    bool keeps_cell; /* its picture covers the cell, and is not cropped to the ink */
} bmc_drawing;

/* In pixels from the glyph's origin, with y upward. */
typedef struct bmc_drawn_picture {
    const bmc_payload *png; /* NULL when the drawing has no ink */
    int32_t left, top, width, height;
} bmc_drawn_picture;

/* Scratch space for one thread. Start from {store, units_per_em}. */
typedef struct bmc_drawer {
    bmc_store *store;
    uint32_t units_per_em;
    bmc_png_encoder encoder;
    bmc_decoder decoder;
    bmc_writer excerpt, svg, repaired, canvas, cropped, png;
} bmc_drawer;

void bmc_drawer_release(bmc_drawer *drawer);

/* Ink is sought this many ems around a glyph's cell. */
enum { BMC_DRAWING_REACH = 8 };

/* SVG states no bounds, so an excerpt is drawn coarsely to find them. With BMC_OK, fault->code is
 * NULL or a warning about what the renderer will not draw. */
bmc_status bmc_drawing_measure(bmc_drawer *drawer, bmc_drawing *drawing, bmc_image_fault *fault);

/* `ppem` need not be whole. The glyph is moved up by `raise` pixels, which need not be either. */
bmc_status bmc_drawing_draw(bmc_drawer *drawer, const bmc_drawing *drawing, double ppem,
                            double raise, bmc_drawn_picture *picture, bmc_image_fault *fault);

/* drawings.c gathers the drawings of a font: from COLR, else from the SVG table, else the plain
 * outline. */
typedef BMC_LIST(bmc_drawing) bmc_drawings;

/* For the glyphs that `is_wanted` marks, in their order. Paints go into `arena`. Logs faults. */
bmc_status bmc_drawings_read(bmc_run *run, bmc_arena *arena, const bmc_font *font,
                             const bool *is_wanted, bmc_drawings *drawings);

#endif
