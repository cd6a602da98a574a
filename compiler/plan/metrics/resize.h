/* Applies --scale and --raise, to pictures that were placed as if there were neither. */
#ifndef BMC_PLAN_METRICS_RESIZE_H
#define BMC_PLAN_METRICS_RESIZE_H

#include "plan/state.h"

/* For a strike whose pictures are placed, and not yet rendered. Its planned ppem is the final one,
 * and its chosen ppem the one that they were placed at. Logs what cannot be resampled. */
bmc_status bmc_strike_resize(bmc_planner *planner, const bmc_planner_strike *strike);

/* One of a glyph's lengths in font units, as large as the glyph becomes. */
bmc_optional bmc_resized_length(const bmc_planner *planner, uint32_t glyph, bmc_optional units);

#endif
