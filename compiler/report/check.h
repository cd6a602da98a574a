/* Checks any font's bitmap tables. Findings are diagnostics. */
#ifndef BMC_REPORT_CHECK_H
#define BMC_REPORT_CHECK_H

#include "model/settings.h"
#include "support/run.h"

bmc_status bmc_report_check(bmc_run *run, const bmc_settings *settings, const char *path);

#endif
