/* Judges the table directory: order, checksums and placement. */
#ifndef BMC_REPORT_CHECK_DIRECTORY_H
#define BMC_REPORT_CHECK_DIRECTORY_H

#include "report/check/exam.h"

/* Needs only the file. */
bmc_status bmc_exam_directory(const bmc_exam *exam);

#endif
