/* What a quality from 0 to 100 asks of the encoder. */
#ifndef BMC_IMAGE_LOSSY_QUALITY_H
#define BMC_IMAGE_LOSSY_QUALITY_H

#include "support/base.h"

/* The cost of one bit, for an image of `area` pixels. */
int32_t bmc_quality_bit_price(int quality, uint64_t area);

/* The same against the mean error of a family, whose members share the bit. */
int32_t bmc_quality_shared_bit_price(int32_t bit_price, size_t member_count, uint64_t area);

/* How many colours an entry that varies in such a family is expected to have. */
int32_t bmc_quality_variants(size_t member_count);

/* How much more error counts in a gradient than on an edge. */
int32_t bmc_quality_smooth_bonus(int32_t bit_price);

/* The floor, as the greatest error that a picture may show; see harm.c. */
int64_t bmc_quality_max_error(int quality);

#endif
