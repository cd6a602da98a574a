/* Judges whether text reaches the bitmaps through cmap and GSUB. */
#ifndef BMC_VERIFY_TEXT_H
#define BMC_VERIFY_TEXT_H

#include "verify/verifier.h"

/* Reads all but the bitmap tables into the verifier. It goes on after bad input. */
bmc_status bmc_verifier_read_text_tables(bmc_verifier *verifier);

/* Runs after the strikes. */
bmc_status bmc_verify_text(const bmc_verifier *verifier);

#endif
