/* Judges the sbix records on which readers disagree. */
#ifndef BMC_REPORT_CHECK_SBIX_H
#define BMC_REPORT_CHECK_SBIX_H

#include "report/check/exam.h"

void bmc_exam_sbix(const bmc_exam *exam, const bmc_stored_table *table);

#endif
