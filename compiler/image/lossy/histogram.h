/* The distinct colours of an image. */
#ifndef BMC_IMAGE_LOSSY_HISTOGRAM_H
#define BMC_IMAGE_LOSSY_HISTOGRAM_H

#include "image/lossy/canvas.h"
#include "image/lossy/swatch.h"

/* Whether this is pixel art or the like: few colours, or a palette's worth with none of them
 * translucent. */
bool bmc_is_flat_art(const bmc_pixels *pixels);

/* How many slots bmc_histogram_take needs for a canvas. */
size_t bmc_histogram_slots(size_t positions);

/* Makes one swatch for each visible colour, with a guess at how often it will be a literal. */
void bmc_histogram_take(const bmc_canvas *canvas, uint32_t *slots, bmc_swatches *swatches);

#endif
