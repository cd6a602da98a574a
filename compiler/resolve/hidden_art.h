/* A strike's own picture goes before master art, which surprises where a font brought it. */
#ifndef BMC_RESOLVE_HIDDEN_ART_H
#define BMC_RESOLVE_HIDDEN_ART_H

#include "resolve/strike_choice.h"

/* Warns of master art that for this reason is in no strike. */
bmc_status bmc_hidden_art_report(bmc_run *run, const bmc_font *font,
                                 const bmc_strike_choice *choice);

#endif
