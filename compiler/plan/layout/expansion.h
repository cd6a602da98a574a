/* Keeps a build within the sharing that bitmapc accepts when it reads a font. */
#ifndef BMC_PLAN_LAYOUT_EXPANSION_H
#define BMC_PLAN_LAYOUT_EXPANSION_H

#include "plan/plan.h"

/* Counts what a reader would, and logs a count beyond bmc_entry_allowance. `size` is the sfnt's. */
bmc_status bmc_expansion_check(bmc_log *log, bmc_place place, const bmc_plan *plan, uint64_t size);

#endif
