/* Finds the text that draws each fixed glyph, from the carried cmap and GSUB. */
#ifndef BMC_INPUT_EXISTING_TEXT_H
#define BMC_INPUT_EXISTING_TEXT_H

#include "format/character_map.h"
#include "model/font.h"

/* Adds carried mappings: the characters of `cmap`, then its variation sequences, then each way to
 * spell the ligatures that apply by default. */
bmc_status bmc_existing_text_map(bmc_run *run, bmc_font *font, const bmc_character_map *cmap);

#endif
