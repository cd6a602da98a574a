/* In a font of outlines without GPOS, HarfBuzz centres each combining mark on its letter, which
 * moves it by fractions of a pixel. Any GPOS stops that, even an empty one.
 *
 * It stops one useful thing too. Many pixel fonts draw a mark in a cell of its own, which terminals
 * strike over the letter. HarfBuzz takes such a mark's advance away, and with GPOS it no longer
 * moves the mark back by as much. So the table has to do that. */
#include "unicode/marks.h"
#include "plan/outlines/outlines.h"

enum { IS_MARK = 1, IS_OTHER = 2 };

/* Shapers leave the marks of the Indic scripts and of Khmer their advances. */
static bool loses_its_advance(uint32_t code_point)
{
    return bmc_mark_kind_of(code_point) == BMC_MARK_NONSPACING &&
           !(code_point >= 0x900 && code_point < 0xD80) &&
           !(code_point >= 0x1780 && code_point < 0x1800);
}

static bool positions_its_own_glyphs(const bmc_font *font)
{
    return bmc_font_carried(font, bmc_tag("kern")) || bmc_font_carried(font, bmc_tag("kerx"));
}

bmc_status bmc_mark_shifts_plan(bmc_planner *planner)
{
    bmc_plan *plan = planner->plan;
    if (positions_its_own_glyphs(planner->font))
        return BMC_OK;
    uint8_t *uses = BMC_NEW(&planner->run->arena, uint8_t, plan->glyph_count);
    if (!uses)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        uint32_t id = planner->glyphs.items[entry->glyph].id, first = entry->key.points[0];
        bool is_drawn_mark = entry->key.length == 1 && plan->outlines[id].contours.point_count &&
                             bmc_mark_kind_of(first) != BMC_NO_MARK;
        plan->marks.wants_table |= is_drawn_mark;
        uses[id] |= is_drawn_mark && loses_its_advance(first) ? IS_MARK : IS_OTHER;
    }
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        bmc_box ink = plan->outlines[id].box;
        /* A mark that is drawn to the left of its origin lies over its letter already. */
        if (uses[id] != IS_MARK || plan->glyphs[id].advance == 0 || ink.x_min + ink.x_max <= 0)
            continue;
        bmc_mark_shift *shift = BMC_PUSH(&planner->run->arena, &plan->marks.shifts);
        if (!shift)
            return BMC_ERR_MEMORY;
        *shift = (bmc_mark_shift){id, bmc_clamp_units(-plan->glyphs[id].advance)};
    }
    return BMC_OK;
}
