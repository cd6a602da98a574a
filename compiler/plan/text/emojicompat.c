#include "plan/text/text.h"

static const bmc_placed_bitmap *largest_picture(const bmc_planner *planner, uint32_t glyph,
                                                uint32_t *ppem)
{
    const bmc_placed_bitmap *largest = NULL;
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_planned_strike *strike = planner->strikes.items[i].planned;
        const bmc_placed_bitmap *placed = bmc_planned_bitmap(strike, glyph);
        if (placed && strike->ppem_y > *ppem) {
            largest = placed;
            *ppem = strike->ppem_y;
        }
    }
    return largest;
}

bmc_status bmc_compat_list_plan(bmc_planner *planner)
{
    const bmc_compat_list *stated = &planner->font->compat_list;
    for (size_t i = 0; i < stated->count; i++) {
        const bmc_text_entry *entry = bmc_planner_find_character(planner, stated->items[i].id);
        uint32_t ppem = 0;
        const bmc_placed_bitmap *placed =
            entry ? largest_picture(planner, planner->glyphs.items[entry->glyph].id, &ppem) : NULL;
        if (!placed)
            continue;
        bmc_compat_emoji *emoji = BMC_PUSH(&planner->run->arena, &planner->plan->compat_list);
        if (!emoji)
            return BMC_ERR_MEMORY;
        *emoji = stated->items[i];
        /* Android scales the height to its line, and reserves the width in proportion. So these are
         * the glyph's cell, however much of that the picture fills. */
        bmc_line line = planner->line;
        emoji->width = placed->metrics.advance;
        emoji->height = BMC_MAX(1, bmc_line_pixels(line, line.ascender, ppem) -
                                       bmc_line_pixels(line, line.descender, ppem));
    }
    return BMC_OK;
}
