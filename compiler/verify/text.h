/* Judges whether text reaches the bitmaps through cmap and GSUB. */
#ifndef BMC_VERIFY_TEXT_H
#define BMC_VERIFY_TEXT_H

#include "verify/verifier.h"

/* Reads all but the bitmap tables into the exam. It goes on after bad input. */
bmc_status bmc_exam_read_text_tables(bmc_exam *exam);

/* Runs after the strikes. */
bmc_status bmc_exam_text(const bmc_exam *exam);

#endif
