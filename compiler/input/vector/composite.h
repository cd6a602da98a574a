/* The composite modes of Porter and Duff. SVG has them only in filters, which renderers disagree
 * about, so they are worked out here. */
#ifndef BMC_INPUT_VECTOR_COMPOSITE_H
#define BMC_INPUT_VECTOR_COMPOSITE_H

#include "image/pixels.h"
#include "input/vector/plane.h"

/* Where the result may have ink, for any of COLR's modes. */
bmc_area bmc_composite_bounds(uint8_t mode, bmc_area source, bmc_area backdrop);

/* Puts the result in `backdrop`. `mode` is below BMC_FIRST_BLEND_MODE, and the sizes are equal. */
void bmc_composite_pixels(uint8_t mode, const bmc_pixels *source, const bmc_pixels *backdrop);

#endif
