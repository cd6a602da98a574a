/* Holds the finished strikes against the rules of plan/strikes/rules.h. */
#ifndef BMC_PLAN_STRIKES_REVIEW_H
#define BMC_PLAN_STRIKES_REVIEW_H

#include "plan/state.h"

/* Warns only about what this build brings about, not about what an existing font already had. */
bmc_status bmc_strikes_review(bmc_planner *planner);

#endif
