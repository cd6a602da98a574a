/* Judges which tables the font has, by what readers require and which they prefer. */
#ifndef BMC_REPORT_CHECK_TABLE_SET_H
#define BMC_REPORT_CHECK_TABLE_SET_H

#include "report/check/exam.h"

/* Runs after the bitmap tables have been read. */
bmc_status bmc_exam_table_set(const bmc_exam *exam);

#endif
