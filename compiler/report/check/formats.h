/* Judges the formats of CBDT, EBDT or bdat by the hazards that the planner avoids. */
#ifndef BMC_REPORT_CHECK_FORMATS_H
#define BMC_REPORT_CHECK_FORMATS_H

#include "report/check/exam.h"

void bmc_exam_formats(const bmc_exam *exam, const bmc_stored_table *table);

#endif
