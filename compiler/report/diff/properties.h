/* Compares two fonts' names, metrics and strikes. */
#ifndef BMC_REPORT_DIFF_PROPERTIES_H
#define BMC_REPORT_DIFF_PROPERTIES_H

#include "report/diff/comparison.h"

/* Fills `properties`, and `pairs` with the strikes whose glyphs can be compared. */
bmc_status bmc_properties_compare(bmc_run *run, bmc_comparison *comparison);

#endif
