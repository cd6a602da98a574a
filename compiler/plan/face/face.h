/* The planner's passes over the font as a whole. */
#ifndef BMC_PLAN_FACE_FACE_H
#define BMC_PLAN_FACE_FACE_H

#include "plan/state.h"

/* The metrics of the font as a whole.
 * Fills those of plan->face, from the line and the finished strikes. */
void bmc_face_metrics_plan(bmc_planner *planner);

/* The name table's strings, and the weight and slant that must agree with them. */
bmc_status bmc_face_names_plan(bmc_planner *planner);

#endif
