#include "plan/strike_review.h"

#include <string.h>

static void blame(const bmc_draft *draft, bmc_offenders *offenders, const bmc_cell *cell)
{
    bmc_draft_blame(draft, offenders, draft->glyph_of_id[cell->glyph], *cell->place);
}

static bool is_new(const bmc_draft *draft, const bmc_planned_strike *strike, uint32_t id)
{
    return !strike->imported || id >= draft->font->fixed_glyphs;
}

/* `overlap_reported` spares a warning for each further size and table of the same art. */
static void review_advances(const bmc_draft *draft, const bmc_planned_strike *strike,
                            bool *overlap_reported)
{
    bmc_offenders mismatched = {0};
    bmc_offenders overlapping = {0};
    int32_t mismatch[2] = {0};
    int32_t overlap[2] = {0};
    for (const bmc_cell *cell = strike->cells; cell < strike->cells + strike->cell_count; cell++) {
        if (!is_new(draft, strike, cell->glyph))
            continue;
        const bmc_metrics *m = &cell->metrics;
        int32_t units = draft->plan->glyphs[cell->glyph].advance;
        if (!bmc_advances_agree(m->advance, units, strike->ppem_x, draft->line.units_per_em,
                                strike->depth)) {
            if (mismatched.count == 0) {
                mismatch[0] = m->advance;
                mismatch[1] = bmc_line_pixels(draft->line, units, strike->ppem_x);
            }
            blame(draft, &mismatched, cell);
        }
        if (!*overlap_reported && bmc_image_overlaps(m->width, m->advance, strike->depth)) {
            if (overlapping.count == 0) {
                overlap[0] = m->width;
                overlap[1] = m->advance;
            }
            blame(draft, &overlapping, cell);
        }
    }
    bmc_rule_advance_mismatch(&draft->run->log, &mismatched, strike->table, strike->ppem_y,
                              mismatch[0], mismatch[1]);
    bmc_rule_overlap(&draft->run->log, &overlapping, strike->ppem_y, overlap[0], overlap[1]);
    *overlap_reported |= overlapping.count > 0;
}

static void review_coverage(const bmc_draft *draft, const bmc_planned_table *table, bool *drawn)
{
    const bmc_planned_strike *end = table->strikes + table->strike_count;
    memset(drawn, 0, draft->plan->glyph_count);
    for (const bmc_planned_strike *strike = table->strikes; strike < end; strike++)
        for (size_t i = 0; i < strike->cell_count; i++)
            drawn[strike->cells[i].glyph] |= strike->cells[i].metrics.width > 0;
    for (const bmc_planned_strike *strike = table->strikes; strike < end; strike++) {
        bmc_offenders missing = {0};
        size_t next = 0;
        for (uint32_t id = 0; id < draft->plan->glyph_count; id++) {
            if (next < strike->cell_count && strike->cells[next].glyph == id)
                next++;
            else if (drawn[id] && is_new(draft, strike, id))
                bmc_draft_blame(draft, &missing, draft->glyph_of_id[id], strike->place);
        }
        bmc_rule_sparse_strike(&draft->run->log, &missing, table->table, strike->ppem_y);
    }
}

bmc_status bmc_strikes_review(bmc_draft *draft)
{
    const bmc_plan *plan = draft->plan;
    bool *drawn = BMC_NEW(&draft->run->arena, bool, plan->glyph_count);
    if (!drawn)
        return BMC_ERR_MEMORY;
    bool overlap_reported = false;
    bool has_new_strikes = false;
    for (size_t i = 0; i < draft->strikes.count; i++) {
        review_advances(draft, draft->strikes.items[i].planned, &overlap_reported);
        has_new_strikes |= !draft->strikes.items[i].planned->imported;
    }
    for (size_t i = 0; i < plan->table_count; i++)
        review_coverage(draft, &plan->tables[i], drawn);
    if (has_new_strikes || draft->is_woff2)
        bmc_rule_table_mix(&draft->run->log, draft->font->settings.base_place, draft->tables,
                           bmc_font_has_contours(draft->font), draft->is_woff2);
    return BMC_OK;
}
