#include "plan/state.h"

bmc_text_entry *bmc_draft_find(const bmc_draft *draft, bmc_sequence key)
{
    size_t low = 0;
    size_t high = draft->entries.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        int order = bmc_sequence_compare(draft->entries.items[middle].key, key);
        if (order == 0)
            return &draft->entries.items[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

bmc_text_entry *bmc_draft_find_character(const bmc_draft *draft, uint32_t code_point)
{
    return bmc_draft_find(draft, (bmc_sequence){&code_point, 1});
}

const char *bmc_draft_label(const bmc_draft *draft, uint32_t glyph)
{
    bmc_arena *arena = &draft->run->arena;
    const bmc_glyph *source = bmc_draft_source(draft, glyph);
    uint32_t entry = glyph < draft->glyphs.count ? draft->glyphs.items[glyph].entry : BMC_NONE;
    const char *label = NULL;
    if (entry != BMC_NONE)
        label = bmc_arena_string(arena, bmc_sequence_name(draft->entries.items[entry].key).text);
    else if (source && source->name)
        label = bmc_arena_format(arena, "\"%s\"", source->name);
    return label ? label : "a glyph";
}

void bmc_draft_blame(const bmc_draft *draft, bmc_offenders *offenders, uint32_t glyph,
                     bmc_place place)
{
    if (offenders->count++ == 0) {
        offenders->first = bmc_draft_label(draft, glyph);
        offenders->place = place;
    }
}
