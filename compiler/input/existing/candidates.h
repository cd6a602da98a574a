/* The sequences that a font might draw otherwise than as their characters. Each text is listed
 * once, and each function takes a font whose mappings are those of cmap alone. */
#ifndef BMC_INPUT_EXISTING_CANDIDATES_H
#define BMC_INPUT_EXISTING_CANDIDATES_H

#include "input/existing/shaper.h"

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

#endif
