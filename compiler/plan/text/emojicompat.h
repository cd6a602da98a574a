#ifndef BMC_PLAN_TEXT_EMOJICOMPAT_H
#define BMC_PLAN_TEXT_EMOJICOMPAT_H

#include "plan/state.h"

/* Lists the emoji whose id has a picture in this file, each with its size in the largest strike. */
bmc_status bmc_compat_list_plan(bmc_planner *planner);

#endif
