/* Judges a table's strikes against each other and against hmtx. */
#ifndef BMC_VERIFY_STRIKES_H
#define BMC_VERIFY_STRIKES_H

#include "verify/verifier.h"

/* Runs after bmc_verify_pictures, and adds the glyphs of the table to verifier->drawn. */
bmc_status bmc_verify_strikes(bmc_verifier *verifier, const bmc_stored_table *table);

#endif
