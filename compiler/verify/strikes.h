/* Judges a table's strikes against each other and against hmtx. */
#ifndef BMC_VERIFY_STRIKES_H
#define BMC_VERIFY_STRIKES_H

#include "verify/verifier.h"

/* Runs after bmc_exam_pictures, and adds the glyphs of the table to exam->drawn. */
bmc_status bmc_exam_strikes(bmc_exam *exam, const bmc_stored_table *table);

#endif
