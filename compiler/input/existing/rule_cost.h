/* How much work a font's rules can make for a shaper. */
#ifndef BMC_INPUT_EXISTING_RULE_COST_H
#define BMC_INPUT_EXISTING_RULE_COST_H

#include "model/font.h"

/* Adds the most rules of this GSUB, GPOS, morx, mort, kern or kerx that are tried at one glyph. */
bmc_status bmc_rule_cost_add(const bmc_carried_table *table, uint64_t *cost);

#endif
