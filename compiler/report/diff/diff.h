/* Compares two fonts by what they draw. */
#ifndef BMC_REPORT_DIFF_DIFF_H
#define BMC_REPORT_DIFF_DIFF_H

#include "model/settings.h"
#include "support/run.h"

/* `html_path` may be NULL. */
bmc_status bmc_report_diff(bmc_run *run, const bmc_settings *settings, const char *old_path,
                           const char *new_path, const char *html_path, bool *different);

#endif
