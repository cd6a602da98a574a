#include "plan/glyphs/metrics.h"

/* The advance that all visible glyphs share, or 0. */
static int32_t common_advance(const bmc_draft *draft)
{
    int32_t common = 0;
    for (uint32_t id = 0; id < draft->plan->glyph_count; id++) {
        int32_t advance = draft->plan->glyphs[id].advance;
        if (advance && common && advance != common)
            return 0;
        common = advance ? advance : common;
    }
    return common;
}

/* A quarter of an em, as in text, unless that would spoil a monospaced pixel font. */
static int32_t space_width(const bmc_draft *draft)
{
    if (draft->font->info.space_width.set)
        return draft->font->info.space_width.value;
    int32_t quarter = draft->line.units_per_em / 4;
    if (draft->is_colour || !draft->largest)
        return quarter;
    int32_t common = common_advance(draft);
    uint32_t ppem = draft->largest->ppem_x;
    int32_t pixels = BMC_MAX(1, bmc_line_pixels(draft->line, quarter, ppem));
    return common ? common : bmc_line_units(draft->line, pixels, ppem);
}

/* FreeType takes sbix advances from hmtx and rounds them down, so there they are rounded up. */
static int32_t advance_in_units(const bmc_draft *draft, int32_t pixels, uint32_t ppem)
{
    int32_t units = bmc_line_units(draft->line, pixels, ppem);
    bool falls_short = (int64_t)units * ppem < (int64_t)pixels * draft->line.units_per_em;
    return units + (falls_short && units < INT32_MAX && draft->tables & BMC_TABLE_SBIX);
}

/* An existing font's hmtx may be a compromise between its sizes. Without outlines to serve, a file
 * of just one size can have that size's own advances. */
static bool follows_strike(const bmc_draft *draft, uint32_t glyph, int32_t units)
{
    const bmc_draft_glyph *drawn = &draft->glyphs.items[glyph];
    return draft->is_one_size && drawn->ppem_y && draft->largest->source->imported &&
           glyph < draft->font->fixed_glyphs &&
           !bmc_advances_agree(drawn->advance, units, drawn->ppem_x, draft->line.units_per_em,
                               draft->largest->depth) &&
           !bmc_font_has_contours(draft->font);
}

static void measure(const bmc_draft *draft, uint32_t glyph, bool has_glyf,
                    bmc_planned_glyph *planned)
{
    const bmc_glyph *source = bmc_draft_source(draft, glyph);
    bmc_line line = draft->line;
    planned->vertical_advance =
        bmc_or(draft->font->info.vertical_advance, line.ascender - line.descender);
    planned->top_side_bearing = line.ascender;
    if (!source)
        return;
    const bmc_draft_glyph *drawn = &draft->glyphs.items[glyph];
    uint32_t stated_ppem = bmc_draft_metrics_ppem(draft, source);
    if (drawn->ppem_y) {
        planned->advance = advance_in_units(draft, drawn->advance, drawn->ppem_x);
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
    if (source->advance.set && !follows_strike(draft, glyph, source->advance.value))
        planned->advance = source->advance.value;
    planned->vertical_advance = bmc_or(source->vertical_advance, planned->vertical_advance);
    planned->outline_shift_x = source->outline_shift_x;
    planned->outline_shift_y = source->outline_shift_y;
}

/* Gives an advance to a glyph that has neither art nor a stated one. */
static void measure_blank(const bmc_draft *draft, uint32_t glyph, int32_t space,
                          bmc_planned_glyph *planned)
{
    const bmc_glyph *source = bmc_draft_source(draft, glyph);
    if (source &&
        (draft->glyphs.items[glyph].ppem_y || source->advance.set || source->metrics.advance.set))
        return;
    uint32_t entry = glyph == BMC_NONE ? BMC_NONE : draft->glyphs.items[glyph].entry;
    if (entry != BMC_NONE && bmc_is_invisible(draft->entries.items[entry].key.points[0]))
        planned->vertical_advance = 0;
    else
        planned->advance = space;
}

bmc_status bmc_glyph_metrics_plan(bmc_draft *draft)
{
    bmc_plan *plan = draft->plan;
    plan->glyphs = BMC_NEW(&draft->run->arena, bmc_planned_glyph, plan->glyph_count);
    if (!plan->glyphs)
        return BMC_ERR_MEMORY;
    bool has_glyf = plan->wants_glyf || bmc_font_carried(draft->font, bmc_tag("glyf"));
    bool has_vmtx = plan->wants_vertical || bmc_font_carried(draft->font, bmc_tag("vmtx"));
    for (uint32_t id = 0; id < plan->glyph_count; id++)
        measure(draft, draft->glyph_of_id[id], has_glyf, &plan->glyphs[id]);
    int32_t space = space_width(draft);
    bmc_offenders too_large = {0};
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        bmc_planned_glyph *glyph = &plan->glyphs[id];
        const bmc_glyph *source = bmc_draft_source(draft, draft->glyph_of_id[id]);
        measure_blank(draft, draft->glyph_of_id[id], space, glyph);
        bool vertical_fits = glyph->vertical_advance == (uint16_t)glyph->vertical_advance &&
                             glyph->top_side_bearing == (int16_t)glyph->top_side_bearing;
        if (glyph->advance != (uint16_t)glyph->advance || (has_vmtx && !vertical_fits))
            bmc_draft_blame(draft, &too_large, draft->glyph_of_id[id],
                            source ? source->place : draft->font->info.place);
    }
    if (too_large.count)
        return bmc_error(&draft->run->log, too_large.place, "value-out-of-range",
                         "the metrics of %s (%zu glyphs in all) do not fit 16 bits at %d units per "
                         "em; keep advances positive, and raise the ppem or lower \"unitsPerEm\"",
                         too_large.first, too_large.count, draft->line.units_per_em);
    plan->face.fixed_pitch = !draft->is_colour && common_advance(draft) != 0;
    return BMC_OK;
}
