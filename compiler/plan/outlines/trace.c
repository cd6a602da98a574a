#include "plan/outlines/outlines.h"

/* What else to do, for a font that is only traced because its source was. */
static const char *opting_out(const bmc_settings *settings)
{
    bool was_asked =
        settings->is_stated[BMC_SETTING_trace] || settings->is_stated[BMC_SETTING_trace_ppem];
    return was_asked ? "" : ", or drop the font's outlines with --trace=false";
}

static bmc_status check_art(const bmc_planner *planner, const bmc_chosen_strike *strike)
{
    const bmc_settings *settings = planner->font->settings;
    const bmc_strike *art = bmc_chosen_art(strike);
    if (strike->depth != 1)
        return bmc_error(&planner->run->log,
                         art->place.file ? art->place : planner->font->info.place, "not-one-bit",
                         "the %u ppem %s strike is %s, and outlines are only black or white; to "
                         "reduce its art to that, add --tables EBDT --bit-depth 1%s",
                         strike->ppem_y, bmc_table_name(strike->table),
                         strike->depth == 32 ? "in colour" : "grey", opting_out(settings));
    const bmc_image *shaded = NULL;
    bool is_reduction_asked =
        settings->bit_depth.set || (!art->imported && art->bit_depth.value == 1);
    if (!is_reduction_asked)
        BMC_TRY(bmc_find_shaded_art(planner, strike, &shaded));
    if (shaded)
        return bmc_error(&planner->run->log, shaded->place, "not-one-bit",
                         "this is grey or colour art, and outlines are only black or white; to "
                         "reduce it to that, add --bit-depth 1%s",
                         opting_out(settings));
    return BMC_OK;
}

/* Colour comes first, to be refused: FreeType draws no outlines beside it, and sbix pictures would
 * be moved by them. Then the chosen size, one bit, and the larger size. */
static uint32_t claim_of(const bmc_chosen_strike *strike, uint32_t chosen_ppem)
{
    return (uint32_t)(strike->depth == 32) << 18 | (uint32_t)(strike->ppem_y == chosen_ppem) << 17 |
           (uint32_t)(strike->depth == 1) << 16 | strike->ppem_y;
}

bmc_status bmc_trace_choose_strike(bmc_planner *planner)
{
    const bmc_settings *settings = planner->font->settings;
    bmc_log *log = &planner->run->log;
    if (!planner->decided->traces)
        return BMC_OK;
    if (planner->strikes.count == 0) {
        BMC_TRY(bmc_log_status(log));
        return bmc_error(log, planner->font->info.place, "no-strikes",
                         "there is no strike to trace; give a pixel font");
    }
    uint32_t ppem = planner->decided->trace_ppem;
    const bmc_planner_strike *best = planner->strikes.items;
    for (size_t i = 1; i < planner->strikes.count; i++)
        if (claim_of(planner->strikes.items[i].chosen, ppem) > claim_of(best->chosen, ppem))
            best = &planner->strikes.items[i];
    BMC_TRY(check_art(planner, best->chosen));
    if (settings->is_stated[BMC_SETTING_trace_ppem] && best->chosen->ppem_y != ppem)
        return bmc_error(log, settings->places[BMC_SETTING_trace_ppem], "strike-unknown",
                         "%s strike of %u ppem to trace; name one that it has, such as %u, or "
                         "leave that out",
                         planner->decided->splits_strikes ? "one of the split files has no"
                                                          : "the font has no",
                         ppem, best->chosen->ppem_y);
    if (bmc_table_can(planner->tables, BMC_HIDES_OUTLINES) && !planner->decided->is_for_browsers)
        bmc_warn(log, best->planned->place, "outlines-hidden",
                 "FreeType draws no outlines from a font that has CBDT, so it blurs the strikes in "
                 "their place; build with --tables EBDT");
    planner->plan->traced = best->planned;
    return bmc_pixel_grid_plan(planner);
}

static void measure_outlines(bmc_plan *plan)
{
    bmc_box *all = &plan->face.ink;
    bool is_first = true;
    *all = (bmc_box){0};
    plan->face.min_right_side_bearing = 0;
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        bmc_box box = plan->outlines[id].box;
        bmc_planned_glyph *glyph = &plan->glyphs[id];
        if (plan->outlines[id].contours.point_count == 0)
            continue;
        int32_t right = glyph->advance - box.x_max;
        *all = is_first ? box : bmc_box_union(*all, box);
        plan->face.min_right_side_bearing =
            is_first ? right : BMC_MIN(plan->face.min_right_side_bearing, right);
        /* It was measured from the top of an empty outline. */
        glyph->top_side_bearing = bmc_clamp_units(glyph->top_side_bearing - box.y_max);
        is_first = false;
    }
}

/* The proof finds this among new strikes, but sees none in a web font and spares old ones. */
static void warn_of_untraced_glyphs(const bmc_planner *planner)
{
    const bmc_planned_strike *traced = planner->plan->traced;
    for (size_t i = 0;
         i < planner->strikes.count && (planner->decided->is_for_browsers || traced->imported);
         i++) {
        const bmc_planned_strike *other = planner->strikes.items[i].planned;
        for (size_t j = 0; other != traced && j < other->bitmap_count; j++) {
            const bmc_placed_bitmap *placed = &other->bitmaps[j];
            if (placed->metrics.width == 0 || bmc_planned_bitmap(traced, placed->glyph))
                continue;
            bmc_warn(&planner->run->log, *placed->place, "strike-sparse",
                     "the traced strike, of %u ppem, lacks glyphs that others have, the first "
                     "being %s, so their outlines are blank; give it those, or trace another",
                     traced->ppem_y,
                     bmc_planner_label(planner, planner->glyph_of_id[placed->glyph]));
            return;
        }
    }
}

bmc_status bmc_trace_plan(bmc_planner *planner)
{
    bmc_plan *plan = planner->plan;
    if (!plan->traced)
        return BMC_OK;
    bmc_point pixel;
    BMC_TRY(bmc_pixel_grid_measure(planner, &pixel));
    BMC_TRY(bmc_contours_plan(planner, pixel));
    measure_outlines(plan);
    BMC_TRY(bmc_mark_shifts_plan(planner));
    warn_of_untraced_glyphs(planner);
    if (!planner->decided->is_for_browsers)
        return BMC_OK;
    if (planner->strikes.count > 1)
        bmc_note(&planner->run->log, plan->traced->place, "table-dropped",
                 "a web font has only the outlines of the %u ppem strike; --trace-ppem chooses "
                 "another, and --trace --split-strikes -o NAME.woff2 gives a file of each size",
                 plan->traced->ppem_y);
    plan->table_count = 0;
    return BMC_OK;
}
