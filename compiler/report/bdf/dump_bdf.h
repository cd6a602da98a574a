/* Writes one strike of a font as BDF. */
#ifndef BMC_REPORT_BDF_DUMP_BDF_H
#define BMC_REPORT_BDF_DUMP_BDF_H

#include "model/settings.h"
#include "support/run.h"

bmc_status bmc_report_dump_bdf(bmc_run *run, const bmc_settings *settings, const char *path,
                               const char *output_path);

#endif
