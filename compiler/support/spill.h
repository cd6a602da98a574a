/* An unnamed temporary file that takes bytes in batches and gives them back by offset. Thread-safe;
 * on failure errno says why. */
#ifndef BMC_SUPPORT_SPILL_H
#define BMC_SUPPORT_SPILL_H

#include "support/base.h"

typedef struct bmc_spill bmc_spill;

bmc_spill *bmc_spill_create(void); /* NULL on failure */
void bmc_spill_destroy(bmc_spill *spill);

/* After one failure, all further appends fail. */
bool bmc_spill_append(bmc_spill *spill, bmc_bytes content, uint64_t *offset);
bool bmc_spill_read(bmc_spill *spill, uint64_t offset, uint8_t *target, size_t size);

#endif
