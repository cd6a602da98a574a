/* Writes a font as TTX that fontTools compiles. */
#ifndef BMC_REPORT_TTX_DUMP_TTX_H
#define BMC_REPORT_TTX_DUMP_TTX_H

#include "model/settings.h"
#include "support/run.h"

bmc_status bmc_report_dump_ttx(bmc_run *run, const bmc_settings *settings, const char *path,
                               const char *output_path);

#endif
