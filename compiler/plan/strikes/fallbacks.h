/* Readers never take a glyph from another strike. So where colour art joins a base font, each side
 * gives its pictures, scaled, to the strikes that only the other has. Masks are not scaled, since
 * pixel art is drawn for one size. */
#ifndef BMC_PLAN_STRIKES_FALLBACKS_H
#define BMC_PLAN_STRIKES_FALLBACKS_H

#include "plan/state.h"

/* Sets planner->fallbacks, if the font has a base. */
bmc_status bmc_fallbacks_find(bmc_planner *planner);

/* Whether the glyph has a fallback, and a strike that lacks the glyph is to take it. */
bool bmc_fallback_suits(const bmc_planner *planner, uint32_t glyph,
                        const bmc_chosen_strike *strike);

#endif
