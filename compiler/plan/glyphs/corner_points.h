/* CoreText takes an sbix picture's bounds from glyf alone, so this gives each such glyph a point at
 * two corners of its picture. They enclose nothing, and no reader paints them. */
#ifndef BMC_PLAN_GLYPHS_CORNER_POINTS_H
#define BMC_PLAN_GLYPHS_CORNER_POINTS_H

#include "plan/state.h"

/* Follows the glyphs' metrics, which it adjusts so that pictures stay where they are. */
bmc_status bmc_corner_points_plan(bmc_planner *planner);

#endif
