/* Says what the planner chose. */
#ifndef BMC_PLAN_EXPLAIN_H
#define BMC_PLAN_EXPLAIN_H

#include "plan/plan.h"

/* Each choice, its bytes and what it saved. */
void bmc_plan_explain(const bmc_plan *plan, bmc_writer *text);

/* By recompressing images and by storing repeated ones once. */
uint64_t bmc_plan_bytes_saved(const bmc_plan *plan);

#endif
