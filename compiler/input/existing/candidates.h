/* The sequences that a font might draw otherwise than as their characters. Each text is listed
 * once, and each function takes a font whose mappings are those of cmap alone. */
#ifndef BMC_INPUT_EXISTING_CANDIDATES_H
#define BMC_INPUT_EXISTING_CANDIDATES_H

#include "input/existing/shaper.h"
#include "model/font.h"
#include "tables/patterns.h"

typedef struct bmc_candidate {
    bmc_sequence text;
    uint32_t ligature; /* the glyph that a ligature of GSUB promises, or BMC_NONE */
    bool is_crowded;   /* thousands of ligatures start with the same glyph */
    bool is_sample;    /* one of the very many texts that a rule covers */
} bmc_candidate;

/* Start with the first three fields. The list lives in `arena`. */
typedef struct bmc_candidates {
    bmc_run *run;
    bmc_arena *arena;
    const bmc_font *font;
    BMC_LIST(bmc_candidate) list;
    bmc_map index_by_text;
    bool has_several_lookups, is_cut_short;
    bool has_crowd; /* thousands of ligatures start with one glyph */
} bmc_candidates;

/* Each way to spell the ligatures that apply by default. Logs damage in GSUB. */
bmc_status bmc_candidates_from_ligatures(bmc_candidates *candidates);

/* What the other rules of morx, or else of GSUB, look for. */
bmc_status bmc_candidates_from_rules(bmc_candidates *candidates, bmc_shaper *shaper);

/* Unicode's emoji and all other flags, where the font has their characters. */
bmc_status bmc_candidates_from_unicode(bmc_candidates *candidates);

/* spellings.c turns a run of glyphs back into the texts that might lead to it. */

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

/* answers.c asks the shaper what a font draws for its characters and for the candidates. Adds
 * mappings and compounds to a font whose mappings are those of cmap. Sorts the candidates. Crowded
 * ones are taken at their word unless the font `has_other_rules` than ligatures. */
bmc_status bmc_answers_record(bmc_font *font, bmc_shaper *shaper, bmc_candidates *candidates,
                              bool has_other_rules);

/* overlaps.c: text in which two of a font's sequences overlap. Ligatures always favour the one on
 * the left, whereas the font's rules may favour the other, or apply both. Lists a few hundred at
 * most. Emoji overlap each other only in nonsense, so one of the two must join characters that
 * stand apart in ordinary text. */
bmc_status bmc_overlaps_find(bmc_arena *arena, const bmc_font *font, bmc_sequences *overlaps);

#endif
