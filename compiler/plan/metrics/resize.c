#include "plan/metrics/resize.h"

#include "plan/metrics/metrics.h"

#include <math.h>

static int32_t times(int32_t length, double factor)
{
    return (int32_t)fmax(INT32_MIN / 2, fmin(floor(length * factor + 0.5), INT32_MAX / 2));
}

bmc_optional bmc_resized_length(const bmc_planner *planner, uint32_t glyph, bmc_optional units)
{
    if (planner->choice->all_glyphs_grow || planner->glyphs.items[glyph].strike)
        units.value = times(units.value, planner->choice->scale);
    return units;
}

/* The line keeps its share of the em. What else a strike says of it follows from the pictures. */
static void keep_line(const bmc_planner_strike *strike)
{
    bmc_stated_lines *lines = &strike->planned->lines;
    bmc_optional *const directions[] = {lines->horizontal, lines->vertical};
    for (size_t i = 0; i < BMC_COUNT(directions); i++) {
        for (bmc_line_field f = 0; f < BMC_LINE_FIELDS; f++) {
            bmc_optional *field = &directions[i][f];
            bool is_slope =
                f == BMC_LINE_CARET_SLOPE_NUMERATOR || f == BMC_LINE_CARET_SLOPE_DENOMINATOR;
            if (f <= BMC_LINE_DESCENDER)
                *field =
                    bmc_scale_optional(*field, strike->planned->ppem_y, strike->chosen->ppem_y);
            else if (!is_slope && !field->statement)
                field->set = false;
        }
    }
}

/* An advance that came from font units goes on agreeing with those, and --advance-units goes before
 * the scale. Returns how far that moves the picture, which stays centred. */
static int32_t resize_advance(const bmc_planner *planner, const bmc_planner_strike *strike,
                              uint32_t glyph, double factor, int32_t *advance)
{
    uint32_t before = strike->chosen->ppem_x, after = strike->planned->ppem_x;
    bmc_optional imposed = bmc_imposed_advance(planner, glyph == planner->space);
    bmc_optional units = bmc_glyph_advance(planner, glyph, false);
    bool follows_units =
        units.set && *advance == bmc_line_pixels(planner->line, units.value, before);
    int32_t scaled = *advance = times(*advance, factor);
    if (imposed.set && scaled)
        *advance = bmc_line_pixels(planner->line, imposed.value, after);
    else if (follows_units && strike->planned->depth == 32)
        *advance =
            bmc_line_pixels(planner->line, times(units.value, planner->choice->scale), after);
    return (*advance - scaled) / 2;
}

static void resize_metrics(const bmc_planner *planner, const bmc_planner_strike *strike,
                           double factor, bmc_placed_bitmap *placed)
{
    bmc_metrics *m = &placed->metrics;
    int32_t shift = resize_advance(planner, strike, placed->glyph, factor, &m->advance);
    int32_t raise = times((int32_t)strike->planned->ppem_y, planner->decided->raise);
    *m = (bmc_metrics){m->width ? BMC_MAX(1, times(m->width, factor)) : 0,
                       m->height ? BMC_MAX(1, times(m->height, factor)) : 0,
                       times(m->bearing_x, factor) + shift,
                       times(m->bearing_y, factor) + raise,
                       m->advance,
                       times(m->vertical_bearing_x, factor),
                       times(m->vertical_bearing_y, factor),
                       times(m->vertical_advance, factor)};
    placed->is_inherited = false;
}

/* Stated values are scaled like any other, and the proof must look for the results. */
static bmc_status restate(bmc_arena *arena, bmc_placed_bitmap *placed)
{
    if (!placed->stated)
        return BMC_OK;
    bmc_stated_metrics *stated = bmc_arena_copy(arena, placed->stated, sizeof *stated);
    const bmc_metrics *m = &placed->metrics;
    const int32_t values[BMC_INDEX_FORMAT] = {
        m->bearing_x,          m->bearing_y,          m->advance,
        m->vertical_bearing_x, m->vertical_bearing_y, m->vertical_advance};
    for (size_t i = 0; stated && i < BMC_COUNT(values); i++)
        stated->of[i].value = values[i];
    placed->stated = stated;
    return stated ? BMC_OK : BMC_ERR_MEMORY;
}

static void note_for_glyph(bmc_planner_glyph *glyph, const bmc_metrics *m)
{
    glyph->top = m->bearing_y;
    glyph->advance.value = m->advance;
    glyph->vertical_advance.value = m->vertical_advance;
    glyph->top_gap.value = m->vertical_bearing_y;
}

bmc_status bmc_strike_resize(bmc_planner *planner, const bmc_planner_strike *strike)
{
    bmc_planned_strike *planned = strike->planned;
    if (!planner->decided->resizes)
        return BMC_OK;
    double factor = planner->choice->relabelled & planned->table ? 1 : planner->choice->scale;
    keep_line(strike);
    for (size_t i = 0; i < planned->bitmap_count; i++) {
        bmc_placed_bitmap *placed = &planned->bitmaps[i];
        bool has_parts =
            placed->kind == BMC_BITMAP_COMPOSITE || (placed->detail && placed->detail->mask);
        if (has_parts && factor != 1)
            return bmc_error(
                &planner->run->log, *placed->place, "record-unsupported",
                "%s is a composite or has a mask, which --scale cannot resample; leave "
                "the ppem to bitmapc",
                bmc_planner_label(planner, placed->glyph));
        resize_metrics(planner, strike, factor, placed);
        BMC_TRY(restate(&planner->run->arena, placed));
        if (planner->glyphs.items[placed->glyph].strike == planned)
            note_for_glyph(&planner->glyphs.items[placed->glyph], &placed->metrics);
    }
    return BMC_OK;
}
