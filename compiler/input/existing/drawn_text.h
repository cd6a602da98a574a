/* The text that a font has pictures for. Spellings that differ only in U+FE0F count as one, unless
 * they lead to different glyphs. */
#ifndef BMC_INPUT_EXISTING_DRAWN_TEXT_H
#define BMC_INPUT_EXISTING_DRAWN_TEXT_H

#include "model/font.h"

/* Each text is one of the font's mappings, the plain spelling if it has that. Lives in the run's
 * arena. */
typedef struct bmc_drawn_text {
    bmc_map mapping_by_spelling;
    /* A glyph's texts are the mappings first[glyph], next[that] and so on, up to BMC_NONE. */
    uint32_t *first, *next;
    bmc_sequences compounds; /* the texts that no one glyph draws, without U+FE0F */
} bmc_drawn_text;

/* `drawn` marks by ID the glyphs that count, or is NULL for all. */
bmc_status bmc_drawn_text_gather(bmc_run *run, const bmc_font *font, const bool *drawn,
                                 bmc_drawn_text *texts);

#define BMC_DRAWN_BY_COMPOUND (BMC_NONE - 1)

/* The index of the mapping that draws this, or BMC_DRAWN_BY_COMPOUND, or BMC_NONE. */
uint32_t bmc_drawn_text_find(const bmc_drawn_text *texts, bmc_sequence spelled);

#endif
