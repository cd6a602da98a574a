/* Shapes text with HarfBuzz and a font's carried tables, as a program does that chooses no language
 * and no features. */
#ifndef BMC_INPUT_EXISTING_SHAPER_H
#define BMC_INPUT_EXISTING_SHAPER_H

#include "model/font.h"

typedef struct bmc_shaper bmc_shaper;

bool bmc_table_holds_rules(uint32_t tag);
/* Whether the font has a table of rules, without which cmap says all. */
bool bmc_has_shaping_rules(const bmc_font *font);

/* Whether HarfBuzz is to be had. Asking loads it. */
bool bmc_shaper_is_available(void);

/* Leaves *shaper NULL where it is not. */
bmc_status bmc_shaper_open(const bmc_font *font, bmc_shaper **shaper);
void bmc_shaper_close(bmc_shaper *shaper);

/* Joiners and selectors that no rule takes up are left out. */
typedef struct bmc_shaped {
    bmc_compound_part parts[BMC_MAX_SEQUENCE];
    uint32_t count;
    int32_t advance;
    bool is_plain;   /* one glyph, at its own place and advance */
    bool is_unknown; /* it has too many glyphs, or the shaper has given up */
} bmc_shaped;

/* Appends to `shaped`; start that from {0}. */
bmc_status bmc_shaper_shape(bmc_shaper *shaper, bmc_sequence text, bmc_shaped *shaped);

/* The same with up to BMC_MOST_FEATURES features turned on. */
enum { BMC_MOST_FEATURES = 128 };
bmc_status bmc_shaper_shape_with(bmc_shaper *shaper, bmc_sequence text, const uint32_t *tags,
                                 uint32_t count, bmc_shaped *shaped);

bool bmc_shaped_alike(const bmc_shaped *a, const bmc_shaped *b);

/* Whether the font's rules have a hand in how the text was `shaped`. HarfBuzz also composes
 * accents, reorders vowels and places marks of its own accord. */
bmc_status bmc_shaper_find_cause(bmc_shaper *shaper, bmc_sequence text, const bmc_shaped *shaped,
                                 bool *is_by_rules);

/* It does so when the rules could make far more work than those of real fonts. */
bool bmc_shaper_has_given_up(const bmc_shaper *shaper);

/* rule_cost.c: how much work a font's rules can make for a shaper. Adds the most rules of this
 * GSUB, GPOS, morx, mort, kern or kerx that are tried at one glyph. */
bmc_status bmc_rule_cost_add(const bmc_carried_table *table, uint64_t *cost);

/* reach.c: which glyphs of an existing font text can lead to. */

/* By code point: whether the subset lists it, alone or in a sequence, or it needs no listing, as
 * joiners and the space do not. NULL when memory is short. */
bool *bmc_subset_mentions(bmc_arena *arena, const bmc_subset *subset);

bool bmc_text_is_within(bmc_sequence text, const bool *has_character);

/* Marks, by fixed glyph, what text of these characters draws with any feature or language. With
 * NULL that is any text. Needs HarfBuzz. */
bmc_status bmc_reached_glyphs_mark(const bmc_font *font, const bool *has_character,
                                   bool *is_reached);

#endif
