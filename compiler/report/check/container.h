/* Judges the table directory, and which tables the font has. */
#ifndef BMC_REPORT_CHECK_CONTAINER_H
#define BMC_REPORT_CHECK_CONTAINER_H

#include "report/check/exam.h"

/* Needs only the file. */
bmc_status bmc_exam_directory(const bmc_exam *exam);

bmc_status bmc_exam_table_set(const bmc_exam *exam);

#endif
