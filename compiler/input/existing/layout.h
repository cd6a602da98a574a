/* What an existing font's layout tables hold, beyond the text that leads to each glyph. */
#ifndef BMC_INPUT_EXISTING_LAYOUT_H
#define BMC_INPUT_EXISTING_LAYOUT_H

#include "input/existing/shaper.h"

/* Whether it has kerning, or other rules that move glyphs. */
bool bmc_has_positioning(const bmc_font *font);

bool bmc_is_mostly_emoji(const bmc_font *font);

/* Whether its layout does more than turn sequences into glyphs, as an emoji font's does. If so, a
 * GSUB made from the font's mappings cannot take its place. */
bool bmc_has_rich_layout(const bmc_font *font);

typedef struct bmc_feature_tags {
    uint32_t items[BMC_MOST_FEATURES];
    uint32_t count;
} bmc_feature_tags;

/* Adds the features of GSUB and GPOS that `tags` lacks, as far as it has room. */
void bmc_feature_tags_add(bmc_feature_tags *tags, const bmc_font *font);

#endif
