/* Asks the shaper what a font draws for its characters and for the candidates. */
#ifndef BMC_INPUT_EXISTING_ANSWERS_H
#define BMC_INPUT_EXISTING_ANSWERS_H

#include "input/existing/candidates.h"

/* Adds mappings and compounds to a font whose mappings are those of cmap. Sorts the candidates.
 * Crowded ones are taken at their word unless the font `has_other_rules` than ligatures. */
bmc_status bmc_answers_record(bmc_font *font, bmc_shaper *shaper, bmc_candidates *candidates,
                              bool has_other_rules);

#endif
