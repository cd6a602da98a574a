/* Finds what the carried tables draw for which text. */
#ifndef BMC_INPUT_EXISTING_TEXT_H
#define BMC_INPUT_EXISTING_TEXT_H

#include "format/character_map.h"
#include "model/font.h"

/* Adds carried mappings: the characters of `cmap`, then its variation sequences, then the sequences
 * that HarfBuzz turns into one glyph; and compounds for the rest. Without HarfBuzz, or where the
 * font `skips_shaping`, the sequences are the spellings of the ligatures that apply by default. */
bmc_status bmc_existing_text_map(bmc_run *run, bmc_font *font, const bmc_character_map *cmap);

/* morx or its forerunner mort, which HarfBuzz prefers to GSUB; or NULL. */
const bmc_carried_table *bmc_existing_apple_rules(const bmc_font *font);

#endif
