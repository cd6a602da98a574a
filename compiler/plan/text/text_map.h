/* Settles which glyph each piece of text draws. */
#ifndef BMC_PLAN_TEXT_TEXT_MAP_H
#define BMC_PLAN_TEXT_TEXT_MAP_H

#include "plan/state.h"

/* Fills the planner's glyphs and entries from the model, and logs two glyphs for one sequence. */
bmc_status bmc_text_map_gather(bmc_planner *planner);

/* Once the entries are final: sorts them and points each glyph at its first. */
void bmc_text_map_index(bmc_planner *planner);

/* Once glyphs have their IDs, lists the texts in the plan, for the proof to confirm. */
bmc_status bmc_text_map_record(bmc_planner *planner);

#endif
