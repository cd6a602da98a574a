/* The planner's passes over the font as a whole. */
#ifndef BMC_PLAN_FACE_FACE_H
#define BMC_PLAN_FACE_FACE_H

#include "plan/state.h"

/* The metrics of the font as a whole.
 * Fills those of plan->face, from the line and the finished strikes. */
bmc_status bmc_face_metrics_plan(bmc_planner *planner);

/* The strike by which a pixel font is measured: the traced one, or else the largest. NULL for a
 * font of colour pictures or of other outlines. */
const bmc_planner_strike *bmc_face_pixel_strike(const bmc_planner *planner);

/* The advance of a monospaced font's cell, going by the glyphs that have one so far; or else 0. */
int32_t bmc_face_cell_width(const bmc_planner *planner);

/* Two steps of bmc_face_metrics_plan. */
bmc_status bmc_face_heights_plan(bmc_planner *planner);
void bmc_face_pitch_plan(const bmc_planner *planner);

/* The name table's strings, and the weight and slant that must agree with them. */
bmc_status bmc_face_names_plan(bmc_planner *planner);

#endif
