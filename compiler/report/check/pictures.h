/* Verifies each distinct picture once, on all cores, and judges it against its records. */
#ifndef BMC_REPORT_CHECK_PICTURES_H
#define BMC_REPORT_CHECK_PICTURES_H

#include "report/check/exam.h"

/* Gives sbix cells the width and height of their pictures. */
bmc_status bmc_exam_pictures(bmc_exam *exam, bmc_stored_table *table);

#endif
