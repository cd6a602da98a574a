/* Writes a survey as the JSON that docs/reports.md describes. */
#ifndef BMC_REPORT_INSPECT_SURVEY_JSON_H
#define BMC_REPORT_INSPECT_SURVEY_JSON_H

#include "report/inspect/survey.h"

bmc_status bmc_survey_print_json(bmc_run *run, const bmc_survey *survey);

#endif
