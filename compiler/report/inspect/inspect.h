/* Says what a font holds and where its bytes go. */
#ifndef BMC_REPORT_INSPECT_INSPECT_H
#define BMC_REPORT_INSPECT_INSPECT_H

#include "model/settings.h"
#include "support/run.h"

bmc_status bmc_report_inspect(bmc_run *run, const bmc_settings *settings, const char *path);

#endif
