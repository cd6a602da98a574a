/* Writes a font as a JSON manifest with its files beside it. */
#ifndef BMC_REPORT_DUMP_JSON_DUMP_JSON_H
#define BMC_REPORT_DUMP_JSON_DUMP_JSON_H

#include "model/settings.h"
#include "support/run.h"

bmc_status bmc_report_dump_json(bmc_run *run, const bmc_settings *settings, const char *path,
                                const char *output_path);

#endif
