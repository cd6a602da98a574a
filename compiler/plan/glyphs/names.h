/* Names the glyphs, for post and for --explain. */
#ifndef BMC_PLAN_GLYPHS_NAMES_H
#define BMC_PLAN_GLYPHS_NAMES_H

#include "plan/state.h"

/* Leaves plan->glyph_names NULL when nothing will read them. */
bmc_status bmc_glyph_names_plan(bmc_planner *planner);

#endif
