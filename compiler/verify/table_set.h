/* Judges which tables the font has, by what readers require and which they prefer. */
#ifndef BMC_VERIFY_TABLE_SET_H
#define BMC_VERIFY_TABLE_SET_H

#include "verify/verifier.h"

/* Runs after the bitmap tables have been read. */
bmc_status bmc_verify_table_set(const bmc_verifier *verifier);

#endif
