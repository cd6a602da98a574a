/* The name table's strings, and the weight and slant that must agree with them. */
#ifndef BMC_PLAN_FACE_NAMES_H
#define BMC_PLAN_FACE_NAMES_H

#include "plan/state.h"

bmc_status bmc_face_names_plan(bmc_planner *planner);

#endif
