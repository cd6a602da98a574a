/* Gives a traced font an em in which every pixel is a whole number of units. */
#ifndef BMC_PLAN_OUTLINES_PIXEL_GRID_H
#define BMC_PLAN_OUTLINES_PIXEL_GRID_H

#include "plan/state.h"

/* Brings the measured glyphs and face into that em, with the advances and line of plan->traced.
 * *pixel is a pixel's width and height in it. */
bmc_status bmc_pixel_grid_plan(bmc_planner *planner, bmc_point *pixel);

#endif
