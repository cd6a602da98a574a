/* The commands other than build. `path` is a font to read. */
#ifndef BMC_REPORT_REPORTS_H
#define BMC_REPORT_REPORTS_H

#include "model/settings.h"
#include "support/run.h"

/* check.c checks any font's bitmap tables. Findings are diagnostics. */
bmc_status bmc_report_check(bmc_run *run, const bmc_settings *settings, const char *path);

/* inspect/inspect.c says what a font holds and where its bytes go. */
bmc_status bmc_report_inspect(bmc_run *run, const bmc_settings *settings, const char *path);

/* preview/preview.c draws a font as a PNG picture or an HTML page. */
bmc_status bmc_report_preview(bmc_run *run, const bmc_settings *settings, const char *path,
                              const char *output_path);

/* dump_json/dump_json.c writes a font as a JSON manifest with its files beside it. */
bmc_status bmc_report_dump_json(bmc_run *run, const bmc_settings *settings, const char *path,
                                const char *output_path);

/* ttx/dump_ttx.c writes a font as TTX that fontTools compiles. */
bmc_status bmc_report_dump_ttx(bmc_run *run, const bmc_settings *settings, const char *path,
                               const char *output_path);

/* init/init.c writes a starter manifest for a folder of art. */
bmc_status bmc_report_init(bmc_run *run, const bmc_settings *settings, const char *folder);

/* bdf/dump_bdf.c writes one strike of a font as BDF. */
bmc_status bmc_report_dump_bdf(bmc_run *run, const bmc_settings *settings, const char *path,
                               const char *output_path);

/* diff/diff.c compares two fonts by what they draw. `html_path` may be NULL. */
bmc_status bmc_report_diff(bmc_run *run, const bmc_settings *settings, const char *old_path,
                           const char *new_path, const char *html_path, bool *different);

#endif
