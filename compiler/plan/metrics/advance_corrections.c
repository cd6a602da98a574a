/* Chromium takes a CBDT glyph's advance from the strike, in whole pixels, and along a line of
 * lettering the differences add up. So hmtx is made to agree with the strike, and GPOS adds the
 * rest, which gives every browser the width that the drawings had. */
#include "plan/metrics/metrics.h"

static bool wants_corrections(const bmc_planner *planner)
{
    const bmc_plan *plan = planner->plan;
    return planner->decided->corrects_advances && plan->table_count == 1 &&
           plan->tables->table == BMC_TABLE_CBDT && plan->tables->strike_count == 1 &&
           plan->glyph_count <= BMC_MOST_ADVANCE_CORRECTIONS &&
           bmc_font_carried(planner->font, bmc_tag("GPOS"));
}

bmc_status bmc_advance_corrections_plan(bmc_planner *planner)
{
    bmc_plan *plan = planner->plan;
    if (!wants_corrections(planner))
        return BMC_OK;
    const bmc_planned_strike *strike = plan->tables->strikes;
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        bmc_planned_glyph *glyph = &plan->glyphs[id];
        const bmc_placed_bitmap *placed = bmc_planned_bitmap(strike, id);
        if (!placed || glyph->advance_statement ||
            placed->metrics.advance !=
                bmc_line_pixels(planner->line, glyph->advance, strike->ppem_x))
            continue;
        int32_t rounded = bmc_line_units(planner->line, placed->metrics.advance, strike->ppem_x);
        if (rounded == glyph->advance || rounded > UINT16_MAX)
            continue;
        bmc_advance_correction *added = BMC_PUSH(&planner->run->arena, &plan->corrections);
        if (!added)
            return BMC_ERR_MEMORY;
        *added = (bmc_advance_correction){id, glyph->advance - rounded};
        glyph->advance = rounded;
    }
    return BMC_OK;
}
