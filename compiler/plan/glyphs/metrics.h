/* Derives hmtx and vmtx from the strikes, so that they agree. */
#ifndef BMC_PLAN_GLYPHS_METRICS_H
#define BMC_PLAN_GLYPHS_METRICS_H

#include "plan/state.h"

/* Fills plan->glyphs, and logs advances that do not fit. */
bmc_status bmc_glyph_metrics_plan(bmc_planner *planner);

#endif
