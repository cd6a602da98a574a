/* Draws a graph of paints, by writing it as SVG for the renderer that draws SVG art. */
#ifndef BMC_INPUT_VECTOR_PAINTER_H
#define BMC_INPUT_VECTOR_PAINTER_H

#include "image/fault.h"
#include "image/png/encode.h"
#include "input/vector/paint.h"

/* Fills `pixels`, which has its memory. `to_pixels` leads there from font units. */
bmc_status bmc_paint_draw(const bmc_paint *paint, bmc_affine to_pixels, bmc_png_encoder *encoder,
                          const bmc_pixels *pixels, bmc_image_fault *fault);

#endif
