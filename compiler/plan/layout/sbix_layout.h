/* Decides the records of sbix: which repeat another, and what each holds. */
#ifndef BMC_PLAN_LAYOUT_SBIX_LAYOUT_H
#define BMC_PLAN_LAYOUT_SBIX_LAYOUT_H

#include "plan/state.h"

/* Fills table->sbix, and logs values that do not fit. Needs the glyphs' IDs and metrics. */
bmc_status bmc_sbix_layout_plan(bmc_planner *planner, bmc_planned_table *table);

#endif
