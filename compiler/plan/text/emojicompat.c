#include "plan/text/text.h"

static const bmc_placed_bitmap *largest_picture(const bmc_planner *planner, uint32_t glyph)
{
    const bmc_placed_bitmap *largest = NULL;
    uint32_t ppem = 0;
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_planned_strike *strike = planner->strikes.items[i].planned;
        const bmc_placed_bitmap *placed = bmc_planned_bitmap(strike, glyph);
        if (placed && strike->ppem_y > ppem) {
            largest = placed;
            ppem = strike->ppem_y;
        }
    }
    return largest;
}

bmc_status bmc_compat_list_plan(bmc_planner *planner)
{
    const bmc_compat_list *stated = &planner->font->compat_list;
    for (size_t i = 0; i < stated->count; i++) {
        const bmc_text_entry *entry = bmc_planner_find_character(planner, stated->items[i].id);
        const bmc_placed_bitmap *placed =
            entry ? largest_picture(planner, planner->glyphs.items[entry->glyph].id) : NULL;
        if (!placed)
            continue;
        bmc_compat_emoji *emoji = BMC_PUSH(&planner->run->arena, &planner->plan->compat_list);
        if (!emoji)
            return BMC_ERR_MEMORY;
        *emoji = stated->items[i];
        /* Android makes room for an emoji by the ratio of these two. */
        emoji->width = placed->metrics.advance;
        emoji->height = placed->metrics.height;
    }
    return BMC_OK;
}
