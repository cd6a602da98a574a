/* Turns a run of glyphs back into the texts that might lead to it. */
#ifndef BMC_INPUT_EXISTING_SPELLINGS_H
#define BMC_INPUT_EXISTING_SPELLINGS_H

#include "model/font.h"
#include "tables/patterns.h"

/* The texts that stand for each glyph. */
typedef struct bmc_spellings {
    bmc_arena *arena;
    bmc_sequences *of_glyph;
} bmc_spellings;

/* Starts from the font's mappings, which must be those of cmap alone. */
bmc_status bmc_spellings_start(bmc_arena *arena, const bmc_font *font, bmc_spellings *spellings);

/* The text must last as long as the arena. */
bmc_status bmc_spellings_add(bmc_spellings *spellings, uint32_t glyph, bmc_sequence text);

/* How many texts spell the pattern; UINT32_MAX for any more than that. */
uint32_t bmc_spellings_count(const bmc_spellings *spellings, const bmc_pattern *pattern);

/* Replaces `texts` with the first `most` of them, less any that are too long for a sequence. The
 * first position varies fastest. */
bmc_status bmc_spellings_list(const bmc_spellings *spellings, const bmc_pattern *pattern,
                              uint32_t most, bmc_sequences *texts);

#endif
