/* Tells the user of master art that is resized unasked, or that differs much from the rest. */
#ifndef BMC_PLAN_STRIKES_ART_SIZES_H
#define BMC_PLAN_STRIKES_ART_SIZES_H

#include "plan/state.h"

void bmc_art_sizes_report(const bmc_planner *planner);

#endif
