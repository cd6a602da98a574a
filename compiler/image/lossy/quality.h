/* What a quality from 0 to 100 asks of the encoder. */
#ifndef BMC_IMAGE_LOSSY_QUALITY_H
#define BMC_IMAGE_LOSSY_QUALITY_H

#include "support/base.h"

/* The cost of one bit, for an image of `area` pixels. */
int32_t bmc_quality_bit_price(int quality, uint64_t area);

/* How many times more error counts in a gradient than on an edge. */
uint8_t bmc_quality_smooth_importance(int32_t bit_price);

/* The floor, as the greatest error of bmc_indexed that such an image may have. */
uint64_t bmc_quality_max_error(int quality, uint64_t area);

#endif
