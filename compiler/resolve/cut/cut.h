/* Cuts an existing font down to some of its characters, and keeps its layout and outlines.
 * libharfbuzz-subset cuts the carried tables, and the model follows its map of glyphs. */
#ifndef BMC_RESOLVE_CUT_CUT_H
#define BMC_RESOLVE_CUT_CUT_H

#include "resolve/strike_choice.h"

/* Whether libharfbuzz-subset is to be had. Asking loads it. */
bool bmc_cutter_is_available(void);

/* Keeps the characters of the font's mappings, and all that its rules make of them. Only *font
 * itself changes, and nothing that it points to, so it may be a copy of another. Its strikes keep
 * their order. */
bmc_status bmc_font_cut(bmc_run *run, bmc_font *font);

/* Makes a copy of a choice among the strikes of `whole` refer to those of `part`, which is a copy
 * of that font and may have been cut. */
bmc_status bmc_choice_follow_cut(bmc_arena *arena, const bmc_font *whole, const bmc_font *part,
                                 bmc_strike_choice *choice);

#endif
