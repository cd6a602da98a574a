/* The runs of glyphs that a font's shaping rules look for. They only suggest text to try: a shaper
 * says what comes of it. So the readers of patterns pass over damage, and stop at a budget. */
#ifndef BMC_TABLES_PATTERNS_H
#define BMC_TABLES_PATTERNS_H

#include "support/map.h"

typedef BMC_LIST(uint16_t) bmc_glyph_set;

/* One glyph of each set, in the order of the text. */
typedef struct bmc_pattern {
    const bmc_glyph_set *sets;
    uint32_t length;
    uint32_t result; /* a glyph that comes of it, or BMC_NONE where that takes a shaper to say */
} bmc_pattern;

typedef struct bmc_patterns {
    bmc_arena *arena;
    uint32_t glyph_count;
    BMC_LIST(bmc_pattern) list; /* in the order that the rules apply */
    uint32_t steps;
    bool is_cut_short, lacks_memory;
} bmc_patterns;

/* False once the budget is spent or memory is short. */
bool bmc_patterns_spend(bmc_patterns *patterns, uint32_t steps);

/* Leaves out a glyph that the font lacks. */
void bmc_patterns_include(bmc_patterns *patterns, bmc_glyph_set *set, uint32_t glyph);
bmc_glyph_set bmc_patterns_only(bmc_patterns *patterns, uint32_t glyph);

/* Copies `sets`, but not their glyphs. */
void bmc_patterns_add(bmc_patterns *patterns, const bmc_glyph_set *sets, uint32_t length,
                      uint32_t result);
void bmc_patterns_add_single(bmc_patterns *patterns, uint32_t glyph, uint32_t result);

/* morx.c: what the rules of morx look for. Adds those of the subtables that apply by default to
 * horizontal text. */
bmc_status bmc_morx_read_patterns(bmc_bytes morx, bmc_patterns *patterns);

#endif
