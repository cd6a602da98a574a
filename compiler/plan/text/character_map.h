/* Plans cmap: single characters, alone or with a variation selector. */
#ifndef BMC_PLAN_TEXT_CHARACTER_MAP_H
#define BMC_PLAN_TEXT_CHARACTER_MAP_H

#include "plan/state.h"

/* Fills plan->cmap, once glyphs have their IDs. Ligatures never mention U+FE0F. Instead cmap makes
 * it vanish into the character before it, which is the one arrangement that shapes every spelling
 * in every reader. */
bmc_status bmc_character_map_plan(bmc_planner *planner);

#endif
