#include "plan/glyphs/glyphs.h"

#include "format/rules.h"

/* The advance that all visible glyphs share, or 0. */
static int32_t common_advance(const bmc_planner *planner)
{
    int32_t common = 0;
    for (uint32_t id = 0; id < planner->plan->glyph_count; id++) {
        int32_t advance = planner->plan->glyphs[id].advance;
        if (advance && common && advance != common)
            return 0;
        common = advance ? advance : common;
    }
    return common;
}

/* A quarter of an em, as in text, unless that would spoil a monospaced font. */
static int32_t space_width(const bmc_planner *planner)
{
    if (planner->font->info.space_width.set)
        return planner->font->info.space_width.value;
    int32_t quarter = planner->line.units_per_em / 4;
    if ((planner->is_colour && !planner->font->settings->fixed_pitch) || !planner->largest)
        return quarter;
    int32_t common = common_advance(planner);
    uint32_t ppem = planner->largest->ppem_x;
    int32_t pixels = BMC_MAX(1, bmc_line_pixels(planner->line, quarter, ppem));
    return common ? common : bmc_line_units(planner->line, pixels, ppem);
}

/* FreeType takes sbix advances from hmtx and rounds them down, so there they are rounded up. */
static int32_t advance_in_units(const bmc_planner *planner, int32_t pixels, uint32_t ppem)
{
    int32_t units = bmc_line_units(planner->line, pixels, ppem);
    bool falls_short = (int64_t)units * ppem < (int64_t)pixels * planner->line.units_per_em;
    return units + (falls_short && units < INT32_MAX &&
                    bmc_table_can(planner->tables, BMC_ROUNDS_ADVANCE_DOWN));
}

/* An existing font's hmtx may be a compromise between its sizes. Without outlines to serve, a file
 * of just one size can have that size's own advances. */
static bool follows_strike(const bmc_planner *planner, uint32_t glyph, int32_t units)
{
    const bmc_planner_glyph *drawn = &planner->glyphs.items[glyph];
    const bmc_font *font = planner->font;
    bool has_pixel_files = font->decided->is_pixel_font;
    return planner->is_one_size && drawn->ppem_y &&
           (planner->largest->source->imported ||
            (has_pixel_files && glyph < font->fixed_glyphs)) &&
           !bmc_advances_agree(drawn->advance, units, drawn->ppem_x, planner->line.units_per_em,
                               planner->largest->depth) &&
           !font->decided->has_outlines;
}

static void measure(const bmc_planner *planner, uint32_t glyph, bool has_glyf,
                    bmc_planned_glyph *planned)
{
    const bmc_glyph *source = bmc_planner_source(planner, glyph);
    bmc_line line = planner->line;
    planned->source = source;
    planned->vertical_advance =
        bmc_or(planner->font->info.vertical_advance, line.ascender - line.descender);
    planned->top_side_bearing = line.ascender;
    if (!source)
        return;
    const bmc_planner_glyph *drawn = &planner->glyphs.items[glyph];
    uint32_t stated_ppem = bmc_planner_metrics_ppem(planner, source);
    if (drawn->ppem_y) {
        planned->advance = advance_in_units(planner, drawn->advance, drawn->ppem_x);
        if (source->usual_advance &&
            drawn->advance == bmc_line_pixels(line, source->usual_advance, drawn->ppem_x))
            planned->advance = source->usual_advance;
        int32_t by_default = bmc_line_pixels(line, planned->vertical_advance, drawn->ppem_y);
        if (drawn->vertical_advance != by_default)
            planned->vertical_advance =
                bmc_line_units(line, drawn->vertical_advance, drawn->ppem_y);
        /* Readers measure from the top of the outline, which an empty one has at 0. */
        int32_t gap = drawn->top_gap + (has_glyf ? drawn->top : 0);
        planned->top_side_bearing = bmc_line_units(line, gap, drawn->ppem_y);
    } else if (source->metrics.advance.set && stated_ppem) {
        planned->advance = bmc_line_units(line, source->metrics.advance.value, stated_ppem);
    }
    if (source->advance.set && !follows_strike(planner, glyph, source->advance.value))
        planned->advance = source->advance.value;
    planned->vertical_advance = bmc_or(source->vertical_advance, planned->vertical_advance);
    if (glyph >= planner->font->fixed_glyphs) /* any outline that it had is gone */
        return;
    planned->outline_shift_x = source->outline_shift_x;
    planned->outline_shift_y = source->outline_shift_y;
}

/* Gives an advance to a glyph that has neither art nor a stated one. */
static void measure_blank(const bmc_planner *planner, uint32_t glyph, int32_t space,
                          bmc_planned_glyph *planned)
{
    const bmc_glyph *source = bmc_planner_source(planner, glyph);
    if (source &&
        (planner->glyphs.items[glyph].ppem_y || source->advance.set || source->metrics.advance.set))
        return;
    uint32_t entry = glyph == BMC_NONE ? BMC_NONE : planner->glyphs.items[glyph].entry;
    if (entry != BMC_NONE && bmc_is_invisible(planner->entries.items[entry].key.points[0]))
        planned->vertical_advance = 0;
    else
        planned->advance = space;
}

/* Outlines keep their advances, and a stated width of the space goes first. */
static void impose_advance(const bmc_planner *planner, uint32_t glyph, bmc_planned_glyph *planned)
{
    const bmc_font *font = planner->font;
    if (!font->settings->advance_units.set || planned->advance == 0)
        return;
    bool has_picture = planned->source && planner->glyphs.items[glyph].ppem_y;
    bool keeps_own = planned->source ? glyph < font->fixed_glyphs && font->decided->has_outlines
                                     : font->info.space_width.set;
    if (has_picture || !keeps_own)
        planned->advance = font->settings->advance_units.value;
}

static void plan_pitch(const bmc_planner *planner)
{
    const bmc_settings *settings = planner->font->settings;
    bool is_even = common_advance(planner) != 0;
    planner->plan->face.fixed_pitch =
        settings->is_stated[BMC_SETTING_fixed_pitch]
            ? settings->fixed_pitch
            : is_even && (!planner->is_colour || planner->font->info.was_fixed_pitch);
    if (settings->fixed_pitch && !is_even)
        bmc_warn(&planner->run->log, settings->places[BMC_SETTING_fixed_pitch], "pitch-uneven",
                 "the font is marked as of fixed pitch, but its advances differ, so terminals "
                 "space it wrongly; state one with --advance-units");
}

bmc_status bmc_glyph_metrics_plan(bmc_planner *planner)
{
    bmc_plan *plan = planner->plan;
    plan->glyphs = BMC_NEW(&planner->run->arena, bmc_planned_glyph, plan->glyph_count);
    if (!plan->glyphs)
        return BMC_ERR_MEMORY;
    bool has_glyf = plan->wants_glyf || bmc_font_carried(planner->font, bmc_tag("glyf"));
    bool has_vmtx = plan->wants_vertical || bmc_font_carried(planner->font, bmc_tag("vmtx"));
    for (uint32_t id = 0; id < plan->glyph_count; id++)
        measure(planner, planner->glyph_of_id[id], has_glyf, &plan->glyphs[id]);
    int32_t space = space_width(planner);
    bmc_offenders too_large = {0};
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        bmc_planned_glyph *glyph = &plan->glyphs[id];
        const bmc_glyph *source = bmc_planner_source(planner, planner->glyph_of_id[id]);
        measure_blank(planner, planner->glyph_of_id[id], space, glyph);
        impose_advance(planner, planner->glyph_of_id[id], glyph);
        bool vertical_fits = glyph->vertical_advance == (uint16_t)glyph->vertical_advance &&
                             glyph->top_side_bearing == (int16_t)glyph->top_side_bearing;
        if (glyph->advance != (uint16_t)glyph->advance || (has_vmtx && !vertical_fits))
            bmc_planner_blame(planner, &too_large, planner->glyph_of_id[id],
                              source ? source->place : planner->font->info.place);
    }
    if (too_large.count)
        return bmc_error(&planner->run->log, too_large.place, "value-out-of-range",
                         "the metrics of %s (%zu glyphs in all) do not fit 16 bits at %d units per "
                         "em; keep advances positive, and raise the ppem or lower \"unitsPerEm\"",
                         too_large.first, too_large.count, planner->line.units_per_em);
    plan_pitch(planner);
    return BMC_OK;
}
