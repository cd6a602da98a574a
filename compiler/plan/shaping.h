/* Plans cmap and GSUB from the draft's entries, once glyphs have their IDs. */
#ifndef BMC_PLAN_SHAPING_H
#define BMC_PLAN_SHAPING_H

#include "plan/draft.h"

/* Ligatures never mention U+FE0F. Instead cmap makes it vanish into the character before it, which
 * is the one arrangement that shapes every spelling in every reader. */
bmc_status bmc_shaping_plan_characters(bmc_draft *draft);
bmc_status bmc_shaping_plan_ligatures(bmc_draft *draft);

#endif
