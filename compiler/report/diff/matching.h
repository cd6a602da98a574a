/* Pairs the glyphs of two fonts by the text that leads to them, or else by name. */
#ifndef BMC_REPORT_DIFF_MATCHING_H
#define BMC_REPORT_DIFF_MATCHING_H

#include "report/diff/comparison.h"

/* Fills `matches`. What both fonts draw is BMC_UNCHANGED until it has been measured. */
bmc_status bmc_glyphs_match(bmc_run *run, bmc_comparison *c);

#endif
