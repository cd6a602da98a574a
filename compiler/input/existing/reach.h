/* Which glyphs of an existing font text can lead to. */
#ifndef BMC_INPUT_EXISTING_REACH_H
#define BMC_INPUT_EXISTING_REACH_H

#include "model/font.h"

/* By code point: whether the subset lists it, alone or in a sequence, or it needs no listing, as
 * joiners and the space do not. NULL when memory is short. */
bool *bmc_subset_mentions(bmc_arena *arena, const bmc_subset *subset);

bool bmc_text_is_within(bmc_sequence text, const bool *has_character);

/* Marks, by fixed glyph, what text of these characters draws with any feature or language. With
 * NULL that is any text. Needs HarfBuzz. */
bmc_status bmc_reached_glyphs_mark(const bmc_font *font, const bool *has_character,
                                   bool *is_reached);

#endif
