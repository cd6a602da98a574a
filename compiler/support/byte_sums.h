/* The sums of every fourth byte, from which an sfnt checksum follows at any alignment. */
#ifndef BMC_SUPPORT_BYTE_SUMS_H
#define BMC_SUPPORT_BYTE_SUMS_H

#include "support/base.h"

typedef struct bmc_byte_sums {
    uint32_t of_every_fourth[4];
} bmc_byte_sums;

bmc_byte_sums bmc_byte_sums_of(bmc_bytes bytes);

/* What those bytes add to a checksum when they start at `offset`. */
uint32_t bmc_byte_sums_checksum(bmc_byte_sums sums, uint64_t offset);

#endif
