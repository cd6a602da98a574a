/* Plans GSUB: a ligature for each sequence, and the rules for unknown flags. */
#ifndef BMC_PLAN_TEXT_LIGATURE_LOOKUPS_H
#define BMC_PLAN_TEXT_LIGATURE_LOOKUPS_H

#include "plan/state.h"

/* Fills plan->ligatures, once glyphs have their IDs. Logs sequences that GSUB cannot tell apart. */
bmc_status bmc_ligature_lookups_plan(bmc_planner *planner);

#endif
