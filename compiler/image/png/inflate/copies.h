/* Turns a lane's steps into output. Each becomes a copy, for literals too, and is worked out eight
 * at a time. */
#ifndef BMC_IMAGE_PNG_INFLATE_COPIES_H
#define BMC_IMAGE_PNG_INFLATE_COPIES_H

#include "image/png/inflate/lanes.h"

/* BMC_INFLATE_SLACK bytes follow `size`. */
typedef struct bmc_inflated {
    uint8_t *data;
    uint32_t done, size;
} bmc_inflated;

/* Advances lane->from to lane->to, or to a step that is the end of the block or no symbol. False
 * if a copy reaches outside the output. */
bool bmc_copies_make(bmc_lane *lane, bmc_inflated *out);

#endif
