#include "plan/strikes/review.h"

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

static void find_drawn(const bmc_draft *draft, const bmc_planned_table *table, bool *drawn)
{
    memset(drawn, 0, draft->plan->glyph_count);
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s];
        for (size_t i = 0; i < strike->cell_count; i++)
            drawn[strike->cells[i].glyph] |= strike->cells[i].metrics.width > 0;
    }
}

static void review_coverage(const bmc_draft *draft, const bmc_planned_table *table,
                            const bool *drawn)
{
    const bmc_planned_strike *end = table->strikes + table->strike_count;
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

/* `in_cbdt` is by glyph ID. The last strike of each table speaks for the others. */
static void review_hidden_masks(const bmc_draft *draft, const bool *in_cbdt)
{
    const bmc_plan *plan = draft->plan;
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++) {
        const bmc_planned_strike *strike = &t->strikes[t->strike_count - 1];
        bmc_offenders hidden = {0};
        for (size_t i = 0; t->table & BMC_MASK_TABLES && i < strike->cell_count; i++)
            if (strike->cells[i].metrics.width > 0 && !in_cbdt[strike->cells[i].glyph])
                blame(draft, &hidden, &strike->cells[i]);
        if (hidden.count)
            bmc_warn(&draft->run->log, hidden.place, "masks-hidden",
                     "FreeType and Chromium read CBDT and never the %s beside it, so the glyphs "
                     "that CBDT lacks (%zu, the first being %s) are blank; build two fonts",
                     bmc_table_name(t->table), hidden.count, hidden.first);
    }
}

bmc_status bmc_strikes_review(bmc_draft *draft)
{
    const bmc_plan *plan = draft->plan;
    bool *drawn = BMC_NEW(&draft->run->arena, bool, plan->glyph_count);
    if (!drawn)
        return BMC_ERR_MEMORY;
    bool overlap_reported = false;
    for (size_t i = 0; i < draft->strikes.count; i++)
        review_advances(draft, draft->strikes.items[i].planned, &overlap_reported);
    for (size_t i = 0; i < plan->table_count; i++) {
        find_drawn(draft, &plan->tables[i], drawn);
        review_coverage(draft, &plan->tables[i], drawn);
        if (draft->has_new_strikes && plan->tables[i].table == BMC_TABLE_CBDT)
            review_hidden_masks(draft, drawn);
    }
    if (draft->has_new_strikes || draft->is_woff2)
        bmc_rule_table_mix(&draft->run->log, draft->font->settings.base_place, draft->tables,
                           bmc_font_has_contours(draft->font), draft->is_woff2);
    return BMC_OK;
}
