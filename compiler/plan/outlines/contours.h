/* Traces every glyph of plan->traced, on all cores, and lets equal shapes share an outline. */
#ifndef BMC_PLAN_OUTLINES_CONTOURS_H
#define BMC_PLAN_OUTLINES_CONTOURS_H

#include "plan/state.h"

/* Sets plan->outlines, with `pixel` units to a pixel. Logs a glyph with too many points. */
bmc_status bmc_contours_plan(bmc_planner *planner, bmc_point pixel);

#endif
