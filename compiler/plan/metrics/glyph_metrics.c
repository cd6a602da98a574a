/* What hmtx and vmtx say of each glyph. metrics.h has the order of values. */
#include "plan/metrics/metrics.h"

#include "format/rules.h"
#include "plan/face/face.h"
#include "plan/metrics/resize.h"

bmc_optional bmc_glyph_advance(const bmc_planner *planner, uint32_t glyph, bool is_vertical)
{
    const bmc_font_info *info = &planner->font->info;
    const bmc_glyph *source = &planner->font->glyphs.items[glyph];
    bmc_optional units = source->advance;
    if (is_vertical)
        units = bmc_prefer(source->vertical_advance, info->vertical_advance);
    else if (glyph == planner->space && !(source->metrics && source->metrics->advance.set))
        units = bmc_prefer(units, info->space_width);
    return bmc_planner_units(planner, units, is_vertical);
}

bmc_optional bmc_imposed_advance(const bmc_planner *planner, bool is_space)
{
    if (is_space && planner->font->info.space_width.set)
        return (bmc_optional){0};
    return bmc_planner_units(planner, planner->font->settings->advance_units, false);
}

/* A quarter of an em, as in text, unless that would spoil a monospaced font. */
static int32_t space_width(const bmc_planner *planner)
{
    int32_t quarter = planner->line.units_per_em / 4;
    if ((planner->is_colour && !planner->font->settings->fixed_pitch) || !planner->largest)
        return quarter;
    int32_t common = bmc_face_cell_width(planner);
    uint32_t ppem =
        planner->plan->traced ? planner->plan->traced->ppem_x : planner->largest->ppem_x;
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

/* Whether an inherited advance gives way to that of the glyph's picture, which is another. */
static bool follows_picture(const bmc_planner *planner, uint32_t glyph, int32_t units)
{
    const bmc_planner_glyph *drawn = &planner->glyphs.items[glyph];
    const bmc_stated_metrics *of_glyph = planner->font->glyphs.items[glyph].metrics;
    /* Masks stand in for outlines at a few sizes, and do not decide their advance at all others. */
    if (planner->decided->has_outlines)
        return drawn->advance.statement &&
               (drawn->strike->depth == 32 || (of_glyph && of_glyph->advance.set));
    /* An existing hmtx may be a compromise between sizes, which a file of one size can do without.
     */
    return drawn->advance.statement ||
           ((drawn->advance.set || planner->is_one_size) &&
            !bmc_advances_agree(drawn->advance.value, units, drawn->strike->ppem_x,
                                planner->line.units_per_em, drawn->strike->depth));
}

/* What a glyph without a picture states in pixels, or else `units`. */
static bmc_optional advance_without_picture(const bmc_planner *planner, const bmc_glyph *source,
                                            bmc_metric metric, bmc_optional units)
{
    uint32_t ppem = bmc_planner_metrics_ppem(planner, source);
    if (!source->metrics || !ppem)
        return units;
    return bmc_prefer(
        units, bmc_scale_optional(source->metrics->of[metric], planner->line.units_per_em, ppem));
}

/* Not set for a glyph that has neither a picture nor an advance. */
static bmc_optional advance_of(const bmc_planner *planner, uint32_t glyph)
{
    const bmc_glyph *source = &planner->font->glyphs.items[glyph];
    const bmc_planner_glyph *drawn = &planner->glyphs.items[glyph];
    bmc_optional units =
        bmc_resized_length(planner, glyph, bmc_glyph_advance(planner, glyph, false));
    if (!drawn->strike)
        return advance_without_picture(planner, source, BMC_ADVANCE, units);
    uint32_t ppem = drawn->strike->ppem_x;
    bool is_traced = drawn->strike == planner->plan->traced;
    if (units.statement && (!is_traced || units.statement == drawn->advance.statement))
        return units;
    bmc_optional advance = {bmc_or(units, source->usual_advance), true, drawn->advance.statement};
    if (!is_traced && advance.value &&
        bmc_line_pixels(planner->line, advance.value, ppem) == drawn->advance.value)
        return advance;
    if (!is_traced && units.set && !follows_picture(planner, glyph, units.value))
        return units;
    advance.value = advance_in_units(planner, drawn->advance.value, ppem);
    return advance;
}

static bmc_optional vertical_advance_of(const bmc_planner *planner, uint32_t glyph, int32_t usual)
{
    const bmc_glyph *source = &planner->font->glyphs.items[glyph];
    const bmc_planner_glyph *drawn = &planner->glyphs.items[glyph];
    bmc_optional units =
        bmc_resized_length(planner, glyph, bmc_glyph_advance(planner, glyph, true));
    if (!drawn->strike)
        return advance_without_picture(planner, source, BMC_VERTICAL_ADVANCE, units);
    if (source->vertical_advance.statement ||
        (source->vertical_advance.set && !drawn->vertical_advance.set))
        return units;
    uint32_t ppem = drawn->strike->ppem_y;
    bmc_optional advance = {bmc_or(units, usual), true, drawn->vertical_advance.statement};
    if (bmc_line_pixels(planner->line, advance.value, ppem) != drawn->vertical_advance.value)
        advance.value = bmc_line_units(planner->line, drawn->vertical_advance.value, ppem);
    return advance;
}

static uint32_t first_character(const bmc_planner *planner, uint32_t glyph)
{
    uint32_t entry = glyph == BMC_NONE ? BMC_NONE : planner->glyphs.items[glyph].entry;
    return entry == BMC_NONE ? 0 : planner->entries.items[entry].key.points[0];
}

static void set_advance(bmc_planned_glyph *planned, bmc_optional advance)
{
    planned->advance = advance.value;
    planned->advance_statement = advance.statement;
}

/* Returns whether the glyph is a blank that is still to get the width of a space. */
static bool measure(const bmc_planner *planner, uint32_t glyph, bmc_planned_glyph *planned)
{
    const bmc_font *font = planner->font;
    const bmc_glyph *source = planned->source = bmc_planner_source(planner, glyph);
    bmc_line line = planner->line;
    int32_t height = line.ascender - line.descender;
    bmc_optional advance = source ? advance_of(planner, glyph) : (bmc_optional){0};
    bmc_optional vertical = source ? vertical_advance_of(planner, glyph, height)
                                   : bmc_planner_units(planner, font->info.vertical_advance, true);
    bool is_invisible = !advance.set && bmc_is_invisible(first_character(planner, glyph));
    if (is_invisible && !(source && source->vertical_advance.statement))
        vertical = bmc_some(0);
    set_advance(planned, advance);
    planned->vertical_advance = bmc_or(vertical, height);
    planned->vertical_statement = vertical.statement;
    planned->top_side_bearing = line.ascender;
    const bmc_planner_glyph *drawn = source ? &planner->glyphs.items[glyph] : NULL;
    if (drawn && drawn->strike) {
        /* Readers measure from the top of the outline, which an empty one has at 0. */
        bool has_glyf = planner->plan->wants_glyf || bmc_font_carried(font, bmc_tag("glyf"));
        planned->top_side_bearing = bmc_line_units(
            line, drawn->top_gap.value + (has_glyf ? drawn->top : 0), drawn->strike->ppem_y);
        planned->top_statement = drawn->top_gap.statement;
        planned->has_new_art = drawn->has_new_art;
    }
    /* Any other has lost the outline that it had. */
    if (source && (glyph < font->fixed_glyphs || source->outline.size)) {
        planned->outline_shift_x = source->outline_shift_x;
        planned->outline_shift_y = source->outline_shift_y;
    }
    return !advance.set && !is_invisible;
}

/* Outlines keep their advances. */
static void impose_advance(const bmc_planner *planner, uint32_t glyph, bmc_planned_glyph *planned)
{
    bmc_optional imposed = bmc_imposed_advance(planner, first_character(planner, glyph) == ' ');
    bool is_outline = planner->decided->has_outlines && glyph < planner->font->fixed_glyphs &&
                      !planner->glyphs.items[glyph].strike;
    if (imposed.set && planned->advance != 0 && !is_outline)
        set_advance(planned, imposed);
}

bmc_status bmc_glyph_metrics_plan(bmc_planner *planner)
{
    bmc_plan *plan = planner->plan;
    plan->glyphs = BMC_NEW(&planner->run->arena, bmc_planned_glyph, plan->glyph_count);
    bool *is_blank = BMC_NEW(&planner->run->arena, bool, plan->glyph_count);
    if (!plan->glyphs || !is_blank)
        return BMC_ERR_MEMORY;
    bool has_vmtx = plan->wants_vertical || bmc_font_carried(planner->font, bmc_tag("vmtx"));
    for (uint32_t id = 0; id < plan->glyph_count; id++)
        is_blank[id] = measure(planner, planner->glyph_of_id[id], &plan->glyphs[id]);
    bmc_optional space = bmc_planner_units(planner, planner->font->info.space_width, false);
    space = space.set ? space : bmc_some(space_width(planner));
    bmc_offenders too_large = {0};
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        bmc_planned_glyph *glyph = &plan->glyphs[id];
        const bmc_glyph *source = glyph->source;
        if (is_blank[id])
            set_advance(glyph, space);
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
    return BMC_OK;
}
