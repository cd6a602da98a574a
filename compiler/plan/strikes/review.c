#include "plan/strikes/review.h"

#include <string.h>

static void blame(const bmc_planner *planner, bmc_offenders *offenders,
                  const bmc_placed_bitmap *placed)
{
    bmc_planner_blame(planner, offenders, planner->glyph_of_id[placed->glyph], *placed->place);
}

static bool is_new(const bmc_planner *planner, const bmc_planned_strike *strike, uint32_t id)
{
    return !strike->imported || id >= planner->font->fixed_glyphs;
}

/* `overlap_reported` spares a warning for each further size and table of the same art. */
static void review_advances(const bmc_planner *planner, const bmc_planned_strike *strike,
                            bool *overlap_reported)
{
    bmc_offenders mismatched = {0};
    bmc_offenders overlapping = {0};
    int32_t mismatch[2] = {0};
    int32_t overlap[2] = {0};
    for (const bmc_placed_bitmap *placed = strike->bitmaps;
         placed < strike->bitmaps + strike->bitmap_count; placed++) {
        if (!is_new(planner, strike, placed->glyph))
            continue;
        const bmc_metrics *m = &placed->metrics;
        int32_t units = planner->plan->glyphs[placed->glyph].advance;
        if (!bmc_advances_agree(m->advance, units, strike->ppem_x, planner->line.units_per_em,
                                strike->depth)) {
            if (mismatched.count == 0) {
                mismatch[0] = m->advance;
                mismatch[1] = bmc_line_pixels(planner->line, units, strike->ppem_x);
            }
            blame(planner, &mismatched, placed);
        }
        if (!*overlap_reported && bmc_image_overlaps(m->width, m->advance, strike->depth)) {
            if (overlapping.count == 0) {
                overlap[0] = m->width;
                overlap[1] = m->advance;
            }
            blame(planner, &overlapping, placed);
        }
    }
    bmc_rule_advance_mismatch(&planner->run->log, &mismatched, strike->table, strike->ppem_y,
                              mismatch[0], mismatch[1]);
    bmc_rule_overlap(&planner->run->log, &overlapping, strike->ppem_y, overlap[0], overlap[1]);
    *overlap_reported |= overlapping.count > 0;
}

static void find_drawn(const bmc_planner *planner, const bmc_planned_table *table, bool *drawn)
{
    memset(drawn, 0, planner->plan->glyph_count);
    for (size_t s = 0; s < table->strike_count; s++) {
        const bmc_planned_strike *strike = &table->strikes[s];
        for (size_t i = 0; i < strike->bitmap_count; i++)
            drawn[strike->bitmaps[i].glyph] |= strike->bitmaps[i].metrics.width > 0;
    }
}

static void review_coverage(const bmc_planner *planner, const bmc_planned_table *table,
                            const bool *drawn)
{
    const bmc_planned_strike *end = table->strikes + table->strike_count;
    for (const bmc_planned_strike *strike = table->strikes; strike < end; strike++) {
        bmc_offenders missing = {0};
        size_t next = 0;
        for (uint32_t id = 0; id < planner->plan->glyph_count; id++) {
            if (next < strike->bitmap_count && strike->bitmaps[next].glyph == id)
                next++;
            else if (drawn[id] && is_new(planner, strike, id))
                bmc_planner_blame(planner, &missing, planner->glyph_of_id[id], strike->place);
        }
        bmc_rule_sparse_strike(&planner->run->log, &missing, table->table, strike->ppem_y);
    }
}

/* `in_cbdt` is by glyph ID. The last strike of each table speaks for the others. */
static void review_hidden_masks(const bmc_planner *planner, const bool *in_cbdt)
{
    const bmc_plan *plan = planner->plan;
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++) {
        const bmc_planned_strike *strike = &t->strikes[t->strike_count - 1];
        bmc_offenders hidden = {0};
        for (size_t i = 0; t->table & BMC_MASK_TABLES && i < strike->bitmap_count; i++)
            if (strike->bitmaps[i].metrics.width > 0 && !in_cbdt[strike->bitmaps[i].glyph])
                blame(planner, &hidden, &strike->bitmaps[i]);
        if (hidden.count)
            bmc_warn(&planner->run->log, hidden.place, "masks-hidden",
                     "FreeType and Chromium read CBDT and never the %s beside it, so the glyphs "
                     "that CBDT lacks (%zu, the first being %s) are blank; build two fonts",
                     bmc_table_name(t->table), hidden.count, hidden.first);
    }
}

bmc_status bmc_strikes_review(bmc_planner *planner)
{
    const bmc_plan *plan = planner->plan;
    bool *drawn = BMC_NEW(&planner->run->arena, bool, plan->glyph_count);
    if (!drawn)
        return BMC_ERR_MEMORY;
    bool overlap_reported = false;
    for (size_t i = 0; i < planner->strikes.count; i++)
        review_advances(planner, planner->strikes.items[i].planned, &overlap_reported);
    for (size_t i = 0; i < plan->table_count; i++) {
        find_drawn(planner, &plan->tables[i], drawn);
        review_coverage(planner, &plan->tables[i], drawn);
        if (planner->has_new_strikes && plan->tables[i].table == BMC_TABLE_CBDT)
            review_hidden_masks(planner, drawn);
    }
    if (planner->has_new_strikes || planner->is_woff2)
        bmc_rule_table_mix(&planner->run->log, planner->font->settings.places[BMC_SETTING_base],
                           planner->tables, bmc_font_has_contours(planner->font),
                           planner->is_woff2);
    return BMC_OK;
}
