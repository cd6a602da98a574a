/* COLR's gradients. Those that SVG 1.1 has are written as SVG, and the others become pixels:
 * sweeps, cones between two circles, and stops beyond the ends. */
#ifndef BMC_INPUT_VECTOR_GRADIENT_H
#define BMC_INPUT_VECTOR_GRADIENT_H

#include "image/pixels.h"
#include "input/vector/paint.h"

bool bmc_gradient_suits_svg(const bmc_paint *paint);

/* Writes the element with the ID gN, for the space that `transform` leads to. */
void bmc_gradient_write(bmc_writer *w, const bmc_paint *paint, unsigned id, bmc_affine transform);

/* Fills the picture. `from_pixels` leads from its coordinates to the gradient's. */
void bmc_gradient_shade(const bmc_paint *paint, bmc_affine from_pixels, const bmc_pixels *pixels);

#endif
