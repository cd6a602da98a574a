#include "plan/outlines/outlines.h"
#include "plan/strikes/strikes.h"
#include "resolve/resolve.h"

enum { LARGEST_USEFUL_EM = 2048 };

static bmc_status take_strikes(bmc_planner *planner, uint32_t only_ppem)
{
    const bmc_strike_choice *choice = planner->choice;
    bmc_plan *plan = planner->plan;
    bmc_planned_strike *next =
        BMC_NEW(&planner->run->arena, bmc_planned_strike, choice->strikes.count);
    if (!next)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < choice->strikes.count; i++) {
        const bmc_chosen_strike *chosen = &choice->strikes.items[i];
        if ((only_ppem && chosen->ppem_y != only_ppem) ||
            (planner->only_table && chosen->table != planner->only_table))
            continue;
        bmc_planner_strike *strike = BMC_PUSH(&planner->run->arena, &planner->strikes);
        if (!strike)
            return BMC_ERR_MEMORY;
        if (!(planner->tables & chosen->table))
            plan->tables[plan->table_count++] = (bmc_planned_table){chosen->table, .strikes = next};
        plan->tables[plan->table_count - 1].strike_count++;
        *next = (bmc_planned_strike){
            .table = chosen->table,
            .source = chosen->source,
            .place = chosen->source->place,
            .ppem_x = bmc_written_ppem(planner->font, choice, chosen->table, chosen->ppem_x),
            .ppem_y = bmc_written_ppem(planner->font, choice, chosen->table, chosen->ppem_y),
            .ppi = bmc_chosen_ppi(chosen),
            .depth = chosen->depth,
            .vertical = chosen->source->vertical.value,
            .imported = bmc_chosen_is_imported(chosen)};
        *strike = (bmc_planner_strike){chosen, next++};
        planner->tables |= chosen->table;
        plan->has_new_strikes |= !bmc_chosen_is_imported(chosen);
        planner->is_colour |= chosen->depth == 32;
        if (!planner->largest || chosen->ppem_y > planner->largest->ppem_y)
            planner->largest = chosen;
    }
    return BMC_OK;
}

static bool has_mask_strike(const bmc_strike_choice *choice, uint32_t ppem)
{
    for (size_t i = 0; i < choice->strikes.count; i++)
        if (choice->strikes.items[i].table & BMC_MASK_TABLES &&
            choice->strikes.items[i].ppem_y == ppem)
            return true;
    return false;
}

static bool lists_strike(const bmc_font *font, uint32_t ppem, bool is_imported)
{
    for (size_t i = 0; i < font->strikes.count; i++)
        if (font->strikes.items[i].ppem == ppem &&
            (font->strikes.items[i].imported || !is_imported))
            return true;
    return false;
}

/* Why an EBSC record no longer applies to the strikes that were chosen, or NULL. One that never did
 * stays, to be reported as a fault. */
static const char *reason_to_drop(const bmc_planner *planner, const bmc_scaled_strike *scaled)
{
    const bmc_font *font = planner->font;
    const bmc_strike_choice *choice = planner->choice;
    if (!(choice->tables & BMC_MASK_TABLES))
        return NULL;
    if (choice->relabelled & BMC_MASK_TABLES)
        return "--scale changes the ppems";
    if (!has_mask_strike(choice, scaled->substitute_ppem_y))
        return lists_strike(font, scaled->substitute_ppem_y, false)
                   ? "the strike that it scales is not built"
                   : NULL;
    bool is_replaced = has_mask_strike(choice, scaled->ppem_y) &&
                       !lists_strike(font, scaled->ppem_y, true) &&
                       (!lists_strike(font, scaled->ppem_y, false) || !scaled->is_stated);
    return is_replaced ? "a strike of that size takes its place" : NULL;
}

/* With split strikes, an EBSC record goes into the file of the strike that it scales. */
static bmc_status take_scaled_strikes(bmc_planner *planner, uint32_t only_ppem)
{
    for (size_t i = 0; i < planner->font->scaled_strikes.count; i++) {
        const bmc_scaled_strike *scaled = &planner->font->scaled_strikes.items[i];
        const char *reason = reason_to_drop(planner, scaled);
        if (reason)
            bmc_note(&planner->run->log, scaled->place, "table-dropped",
                     "the scaled strike (EBSC) of %u ppem is left out, because %s", scaled->ppem_y,
                     reason);
        if (reason || (only_ppem && scaled->substitute_ppem_y != only_ppem &&
                       has_mask_strike(planner->choice, scaled->substitute_ppem_y)))
            continue;
        BMC_TRY(BMC_APPEND(&planner->run->arena, &planner->scaled_strikes, *scaled));
    }
    return BMC_OK;
}

/* The least multiple of both, or `multiple` itself if that is too large for an em. */
static uint32_t include_factor(uint32_t multiple, uint32_t ppem)
{
    for (uint32_t candidate = multiple; candidate <= LARGEST_USEFUL_EM; candidate += multiple)
        if (candidate % ppem == 0)
            return candidate;
    return multiple;
}

/* A multiple of every ppem where a small one exists, so that whole pixels are whole units. */
static uint32_t ppem_multiple(const bmc_planner *planner)
{
    uint32_t multiple = planner->largest->ppem_y;
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_chosen_strike *strike = planner->strikes.items[i].chosen;
        multiple = include_factor(include_factor(multiple, strike->ppem_x), strike->ppem_y);
    }
    return multiple;
}

/* Chromium refuses a web font whose glyf has no bytes, so new CBDT strikes have that replaced. */
static bool wants_glyf(const bmc_planner *planner)
{
    const bmc_carried_table *glyf = bmc_font_carried(planner->font, bmc_tag("glyf"));
    bool replaces = glyf && glyf->content.size == 0 && planner->plan->has_new_strikes;
    return planner->plan->traced || bmc_table_can(planner->tables, BMC_NEEDS_GLYF) ||
           (planner->tables & BMC_TABLE_CBDT && (replaces || planner->decided->windows));
}

/* Shapers and outlines go by vmtx, not by a bitmap's own metrics. */
static bool has_new_vertical_advance(const bmc_strike *strike)
{
    bool is_new = strike->metrics.vertical_advance.statement;
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        const bmc_bitmap *bitmap = &strike->bitmaps.items[i];
        bmc_optional advance = bitmap->metrics.vertical_advance;
        is_new |= advance.statement || (advance.set && !bitmap->is_original);
    }
    return is_new;
}

/* An existing font gets vertical metrics only on request, and never for outlines, whose top side
 * bearings are not known here. */
static bool wants_vertical(const bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    bool is_existing = font->fixed_glyphs && bmc_font_carried(font, bmc_tag("hmtx"));
    bool is_asked = font->info.vertical_advance.statement;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const bmc_glyph *g = &font->glyphs.items[i];
        is_asked |= g->vertical_advance.set || (g->metrics && g->metrics->vertical_advance.set);
    }
    for (size_t i = 0; i < planner->strikes.count; i++)
        is_asked |= has_new_vertical_advance(bmc_chosen_art(planner->strikes.items[i].chosen));
    return is_existing ? is_asked && !font->decided->has_outlines : is_asked || planner->is_colour;
}

bmc_status bmc_file_strikes_set_out(bmc_planner *planner, uint32_t only_ppem)
{
    const bmc_font *font = planner->font;
    BMC_TRY(take_strikes(planner, only_ppem));
    BMC_TRY(take_scaled_strikes(planner, only_ppem));
    planner->line = planner->largest
                        ? bmc_line_of(&font->info, planner->largest->source, ppem_multiple(planner))
                        : bmc_line_of(&font->info, NULL, 1);
    planner->line_gap = bmc_or(font->info.line_gap, 0);
    planner->source_em = planner->line.units_per_em;
    BMC_TRY(bmc_trace_choose_strike(planner));
    BMC_TRY(bmc_line_check(&planner->run->log, font->info.place, planner->line));
    for (size_t i = 0; i < planner->strikes.count; i++)
        planner->strikes.items[i].planned->lines =
            bmc_geometry_lines(planner, planner->strikes.items[i].chosen);
    planner->plan->wants_glyf = wants_glyf(planner);
    planner->plan->wants_vertical = wants_vertical(planner);
    return BMC_OK;
}
