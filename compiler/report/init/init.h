/* Writes a starter manifest for a folder of art. */
#ifndef BMC_REPORT_INIT_INIT_H
#define BMC_REPORT_INIT_INIT_H

#include "model/settings.h"
#include "support/run.h"

bmc_status bmc_report_init(bmc_run *run, const bmc_settings *settings, const char *folder);

#endif
