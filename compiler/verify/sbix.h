/* Judges the sbix records on which readers disagree. */
#ifndef BMC_VERIFY_SBIX_H
#define BMC_VERIFY_SBIX_H

#include "verify/verifier.h"

void bmc_verify_sbix(const bmc_verifier *verifier, const bmc_stored_table *table);

#endif
