/* The metrics of the font as a whole. */
#ifndef BMC_PLAN_FACE_METRICS_H
#define BMC_PLAN_FACE_METRICS_H

#include "plan/state.h"

/* Fills those of plan->face, from the line and the finished strikes. */
void bmc_face_metrics_plan(bmc_planner *planner);

#endif
