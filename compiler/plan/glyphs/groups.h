/* Reorders the glyphs of a pixel font so that those of one shape stand together and can share one
 * set of metrics, where that saves more than the longer cmap costs. */
#ifndef BMC_PLAN_GLYPHS_GROUPS_H
#define BMC_PLAN_GLYPHS_GROUPS_H

#include "plan/state.h"

/* Runs once the unmerged glyphs have their IDs, and before the bitmaps are renumbered. It
 * may permute the IDs from `first_free` on, and sets *moved to the number of glyphs that it
 * grouped. */
bmc_status bmc_glyph_groups_form(bmc_planner *planner, uint32_t first_free, uint32_t *moved);

#endif
