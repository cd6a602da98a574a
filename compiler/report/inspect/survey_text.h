/* Writes a survey for a terminal. */
#ifndef BMC_REPORT_INSPECT_SURVEY_TEXT_H
#define BMC_REPORT_INSPECT_SURVEY_TEXT_H

#include "report/inspect/survey.h"

bmc_status bmc_survey_print_text(bmc_run *run, const bmc_survey *survey);

#endif
