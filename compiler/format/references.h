/* The rules for glyphs that draw other glyphs: dupes, flips and composites. */
#ifndef BMC_FORMAT_REFERENCES_H
#define BMC_FORMAT_REFERENCES_H

#include "format/placed_bitmap.h"

/* Logs references to glyphs that the strike lacks, cycles, nesting beyond BMC_MAX_NESTING, and
 * composites that multiply into far more pieces than the strike has components. After BMC_OK,
 * references can be followed by plain recursion. */
bmc_status bmc_references_check(bmc_run *run, const bmc_planned_strike *strike);

#endif
