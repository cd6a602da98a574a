/* Puts every glyph into every strike. */
#ifndef BMC_PLAN_STRIKES_PLACEMENT_H
#define BMC_PLAN_STRIKES_PLACEMENT_H

#include "plan/strikes/images.h"

/* Makes the placed bitmaps, with their sizes and metrics, and logs references that lead nowhere or
 * in a circle. Their glyphs are the planner's indexes until the glyphs are ordered. */
bmc_status bmc_bitmaps_place(bmc_planner *planner, bmc_orders *orders);

#endif
