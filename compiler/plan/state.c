#include "plan/state.h"

bmc_text_entry *bmc_planner_find(const bmc_planner *planner, bmc_sequence key)
{
    size_t low = 0;
    size_t high = planner->entries.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        int order = bmc_sequence_compare(planner->entries.items[middle].key, key);
        if (order == 0)
            return &planner->entries.items[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

bmc_text_entry *bmc_planner_find_character(const bmc_planner *planner, uint32_t code_point)
{
    return bmc_planner_find(planner, (bmc_sequence){&code_point, 1});
}

const char *bmc_planner_label(const bmc_planner *planner, uint32_t glyph)
{
    bmc_arena *arena = &planner->run->arena;
    const bmc_glyph *source = bmc_planner_source(planner, glyph);
    uint32_t entry = glyph < planner->glyphs.count ? planner->glyphs.items[glyph].entry : BMC_NONE;
    const char *label = NULL;
    if (entry != BMC_NONE)
        label = bmc_arena_string(arena, bmc_sequence_name(planner->entries.items[entry].key).text);
    else if (source && source->name)
        label = bmc_arena_format(arena, "\"%s\"", source->name);
    return label ? label : "a glyph";
}

void bmc_planner_blame(const bmc_planner *planner, bmc_offenders *offenders, uint32_t glyph,
                       bmc_place place)
{
    if (offenders->count++ == 0) {
        offenders->first = bmc_planner_label(planner, glyph);
        offenders->place = place;
    }
}
