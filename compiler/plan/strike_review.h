/* Holds the finished strikes against the rules of plan/strike_rules.h. */
#ifndef BMC_PLAN_STRIKE_REVIEW_H
#define BMC_PLAN_STRIKE_REVIEW_H

#include "plan/draft.h"

/* Warns only about what this build brings about, not about what an existing font already had. */
bmc_status bmc_strikes_review(bmc_draft *draft);

#endif
