/* Finds glyphs that draw the same in every strike. */
#ifndef BMC_PLAN_GLYPHS_MERGE_H
#define BMC_PLAN_GLYPHS_MERGE_H

#include "plan/state.h"

/* With dedupe "merge" it makes them one glyph where shaping allows; the others it marks as
 * repeats, for the glyph order. */
bmc_status bmc_merge_find(bmc_planner *planner);

#endif
