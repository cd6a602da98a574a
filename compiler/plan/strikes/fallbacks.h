/* Readers never take a glyph from another strike. So where colour art joins a base font, each side
 * lends its pictures, scaled, to the strikes that only the other has. Masks are not lent, since
 * pixel art is drawn for one size. */
#ifndef BMC_PLAN_STRIKES_FALLBACKS_H
#define BMC_PLAN_STRIKES_FALLBACKS_H

#include "plan/state.h"

/* Sets draft->loans, if the font has a base. */
bmc_status bmc_loans_find(bmc_draft *draft);

/* Whether the glyph has a loan, and a strike that lacks the glyph is to take it. */
bool bmc_loan_suits(const bmc_draft *draft, uint32_t glyph, const bmc_chosen_strike *strike);

#endif
