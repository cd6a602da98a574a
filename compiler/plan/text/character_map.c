#include "plan/text/text.h"

static int compare_variations(const void *left, const void *right)
{
    const bmc_variation *a = left;
    const bmc_variation *b = right;
    int order = bmc_compare(a->selector, b->selector);
    return order ? order : bmc_compare(a->code_point, b->code_point);
}

static bmc_status add_variation(bmc_planner *planner, bmc_variation variation)
{
    return BMC_APPEND(&planner->run->arena, &planner->plan->cmap.variations, variation);
}

/* File names seldom spell the selector, so in a colour font any picture accepts it. */
static bool accepts_selector(const bmc_planner *planner, const bmc_text_entry *entry)
{
    const bmc_glyph *source = bmc_planner_source(planner, entry->glyph);
    bool is_new_picture = source && (source->master || !entry->carried);
    /* Else Firefox takes a flag that starts with a blank indicator from another font. */
    if (bmc_table_can(planner->tables, BMC_DRAWS_IN_FIREFOX) && !source &&
        bmc_is_indicator(entry->key.points[0]))
        return true;
    return entry->key.points[0] > ' ' && !bmc_is_invisible(entry->key.points[0]) &&
           (entry->wants_selector || (planner->is_colour && is_new_picture));
}

static bmc_status add_character(bmc_planner *planner, const bmc_text_entry *entry, uint32_t id)
{
    uint32_t code_point = entry->key.points[0];
    if (!entry->carried)
        BMC_TRY(BMC_APPEND(&planner->run->arena, &planner->plan->cmap.characters,
                           (bmc_character){code_point, id}));
    const uint32_t selected[] = {code_point, BMC_EMOJI_SELECTOR};
    if (!accepts_selector(planner, entry) || bmc_planner_find(planner, (bmc_sequence){selected, 2}))
        return BMC_OK;
    return add_variation(planner, (bmc_variation){BMC_EMOJI_SELECTOR, code_point, BMC_NONE});
}

bmc_status bmc_character_map_plan(bmc_planner *planner)
{
    for (size_t i = 0; i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        const uint32_t *points = entry->key.points;
        uint32_t id = planner->glyphs.items[entry->glyph].id;
        if (entry->key.length == 1)
            BMC_TRY(add_character(planner, entry, id));
        else if (!bmc_needs_ligature(entry->key) && !entry->carried)
            BMC_TRY(add_variation(planner, (bmc_variation){points[1], points[0], id}));
    }
    bmc_character_map *map = &planner->plan->cmap;
    bmc_sort(map->variations.items, map->variations.count, sizeof(bmc_variation),
             compare_variations);
    return BMC_OK;
}
