/* A comparison as text, as JSON and as a page. */
#ifndef BMC_REPORT_DIFF_OUTPUTS_H
#define BMC_REPORT_DIFF_OUTPUTS_H

#include "report/diff/comparison.h"

bmc_status bmc_comparison_print_text(bmc_run *run, const bmc_comparison *comparison);
bmc_status bmc_comparison_print_json(bmc_run *run, const bmc_comparison *comparison);
bmc_status bmc_comparison_save_page(bmc_run *run, const bmc_comparison *comparison,
                                    const char *path);

/* How a changed glyph differs, in words, for the text and the page. */
void bmc_match_write_difference(bmc_writer *w, const bmc_match *match);

#endif
