/* The sums of every fourth byte, from which an sfnt checksum follows at any alignment. */
#ifndef BMC_SUPPORT_LANES_H
#define BMC_SUPPORT_LANES_H

#include "support/base.h"

typedef struct bmc_lanes {
    uint32_t sums[4];
} bmc_lanes;

bmc_lanes bmc_lanes_of(bmc_bytes bytes);

/* What those bytes add to a checksum when they start at `offset`. */
uint32_t bmc_lanes_checksum(bmc_lanes lanes, uint64_t offset);

#endif
