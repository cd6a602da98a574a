#include "tables/patterns.h"

enum { MAX_STEPS = 4000000, STEPS_FOR_A_SET = 8 };

bool bmc_patterns_spend(bmc_patterns *patterns, uint32_t steps)
{
    patterns->is_cut_short |= steps > MAX_STEPS - patterns->steps;
    if (patterns->is_cut_short || patterns->lacks_memory)
        return false;
    patterns->steps += steps;
    return true;
}

void bmc_patterns_include(bmc_patterns *patterns, bmc_glyph_set *set, uint32_t glyph)
{
    if (!bmc_patterns_spend(patterns, set->count ? 1 : STEPS_FOR_A_SET) ||
        glyph >= patterns->glyph_count)
        return;
    patterns->lacks_memory |= BMC_APPEND(patterns->arena, set, (uint16_t)glyph) != BMC_OK;
}

bmc_glyph_set bmc_patterns_only(bmc_patterns *patterns, uint32_t glyph)
{
    bmc_glyph_set set = {0};
    bmc_patterns_include(patterns, &set, glyph);
    return set;
}

void bmc_patterns_add(bmc_patterns *patterns, const bmc_glyph_set *sets, uint32_t length,
                      uint32_t result)
{
    if (length == 0 || !bmc_patterns_spend(patterns, STEPS_FOR_A_SET * length))
        return;
    sets = bmc_arena_copy(patterns->arena, sets, length * sizeof *sets);
    bmc_pattern *added = sets ? BMC_PUSH(patterns->arena, &patterns->list) : NULL;
    patterns->lacks_memory |= !added;
    if (added)
        *added = (bmc_pattern){sets, length, result < patterns->glyph_count ? result : BMC_NONE};
}

void bmc_patterns_add_single(bmc_patterns *patterns, uint32_t glyph, uint32_t result)
{
    bmc_glyph_set set = bmc_patterns_only(patterns, glyph);
    bmc_patterns_add(patterns, &set, 1, result);
}
