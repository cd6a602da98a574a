/* Lists the emoji of Unicode's emoji-test.txt that the font has no picture for. */
#ifndef BMC_REPORT_CHECK_EMOJI_H
#define BMC_REPORT_CHECK_EMOJI_H

#include "report/check/exam.h"

bmc_status bmc_exam_emoji(const bmc_exam *exam, const char *path);

#endif
