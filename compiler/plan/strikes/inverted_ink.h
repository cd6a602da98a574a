/* Finds light letters on a dark ground, whose ground was taken for the ink. */
#ifndef BMC_PLAN_STRIKES_INVERTED_INK_H
#define BMC_PLAN_STRIKES_INVERTED_INK_H

#include "plan/strikes/images.h"

/* Once the orders are rendered, and before the glyphs have their IDs. */
void bmc_inverted_ink_warn(const bmc_planner *planner, const bmc_orders *orders);

#endif
