/* Draws a font as a PNG picture or an HTML page. */
#ifndef BMC_REPORT_PREVIEW_PREVIEW_H
#define BMC_REPORT_PREVIEW_PREVIEW_H

#include "model/settings.h"
#include "support/run.h"

bmc_status bmc_report_preview(bmc_run *run, const bmc_settings *settings, const char *path,
                              const char *output_path);

#endif
