#include "plan/outlines/outlines.h"

#include <stdlib.h>

/* At 64 units to the pixel, FreeType's scale is exact at every whole multiple of the size, and
 * most steps take one byte. Its hinter moves the edges of far smaller pixels. */
enum { USUAL_PIXEL = 64, SMALLEST_PIXEL = 16, LARGEST_EM = 16384 };

/* The farthest that any box or advance of the strike reaches from an origin, in pixels. */
static int32_t reach_of(const bmc_planned_strike *strike)
{
    int32_t reach = 1;
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_metrics *m = &strike->bitmaps[i].metrics;
        reach =
            BMC_MAX(reach, BMC_MAX(abs(m->bearing_x) + m->width, abs(m->bearing_y) + m->height));
        reach = BMC_MAX(reach, m->advance);
    }
    return reach;
}

static bool suits(const bmc_planned_strike *strike, int32_t reach, uint32_t em)
{
    return em <= LARGEST_EM && em % strike->ppem_x == 0 && em % strike->ppem_y == 0 &&
           em / BMC_MAX(strike->ppem_x, strike->ppem_y) >= SMALLEST_PIXEL &&
           em / BMC_MIN(strike->ppem_x, strike->ppem_y) * (uint32_t)reach <= INT16_MAX;
}

/* The source's own em if it will do, since other tables may be measured in it; 0 when none will. */
static uint32_t choose_em(const bmc_planned_strike *strike, bmc_optional stated)
{
    int32_t reach = reach_of(strike);
    if (stated.set && suits(strike, reach, (uint32_t)stated.value))
        return (uint32_t)stated.value;
    for (uint32_t em = USUAL_PIXEL * strike->ppem_y; em <= LARGEST_EM; em += strike->ppem_y)
        if (suits(strike, reach, em))
            return em;
    return 0;
}

static int32_t rescale(const bmc_planner *planner, int32_t em, int32_t units)
{
    return bmc_clamp_units(bmc_scale(units, em, planner->line.units_per_em));
}

static int32_t whole_pixels(int32_t units, int32_t pixel)
{
    return BMC_MAX(-INT16_MAX / pixel, BMC_MIN(bmc_scale(units, 1, pixel), INT16_MAX / pixel)) *
           pixel;
}

/* The strike's own line serves unless the source states one. What other tools put into the hhea of
 * a bitmap font is boilerplate, which shows by not being in whole pixels. */
static bool takes_line_of_strike(const bmc_planner *planner)
{
    const bmc_font_info *info = &planner->font->info;
    const bmc_planned_strike *strike = planner->plan->traced;
    const bmc_optional *line = strike->lines.horizontal;
    if (!info->ascender.set && !info->descender.set)
        return true;
    const bmc_face *face = &planner->plan->face;
    int32_t ppem = (int32_t)strike->ppem_y, em = face->units_per_em;
    return strike->imported && line[BMC_LINE_ASCENDER].value > 0 &&
           line[BMC_LINE_DESCENDER].value <= 0 &&
           (face->ascender * ppem % em || face->descender * ppem % em ||
            face->line_gap * ppem % em);
}

static void fit_face(const bmc_planner *planner, int32_t em, bmc_point pixel)
{
    bool takes_line = takes_line_of_strike(planner);
    const bmc_optional *line = planner->plan->traced->lines.horizontal;
    bmc_face *face = &planner->plan->face;
    int32_t *const heights[] = {
        &face->ascender,   &face->descender,          &face->line_gap,           &face->x_height,
        &face->cap_height, &face->underline_position, &face->underline_thickness};
    for (size_t i = 0; i < BMC_COUNT(heights); i++)
        *heights[i] = whole_pixels(rescale(planner, em, *heights[i]), pixel.y);
    face->underline_thickness = BMC_MAX(face->underline_thickness, pixel.y);
    if (takes_line) {
        face->line_gap = planner->plan->traced->imported ? 0 : face->line_gap;
        face->ascender = whole_pixels(line[BMC_LINE_ASCENDER].value * pixel.y, pixel.y);
        face->descender = whole_pixels(line[BMC_LINE_DESCENDER].value * pixel.y, pixel.y);
    }
    face->units_per_em = em;
}

static void fit_glyphs(const bmc_planner *planner, int32_t em, bmc_point pixel)
{
    bmc_plan *plan = planner->plan;
    const bmc_planned_strike *strike = plan->traced;
    int32_t common = 0;
    size_t next = 0;
    bool is_even = true;
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        bmc_planned_glyph *glyph = &plan->glyphs[id];
        bool is_drawn = next < strike->bitmap_count && strike->bitmaps[next].glyph == id;
        int32_t meant = whole_pixels(rescale(planner, em, glyph->advance), pixel.x);
        glyph->advance = is_drawn ? strike->bitmaps[next++].metrics.advance * pixel.x : meant;
        if (glyph->advance != meant && id >= plan->font->fixed_glyphs && !strike->imported &&
            glyph->source && glyph->source->advance.set)
            bmc_note(&planner->run->log, glyph->source->place, "setting-unused",
                     "a traced glyph advances as its bitmap does, so advanceUnits has no effect; "
                     "state \"advance\" in pixels");
        glyph->vertical_advance = rescale(planner, em, glyph->vertical_advance);
        glyph->top_side_bearing = rescale(planner, em, glyph->top_side_bearing);
        is_even &= !common || !glyph->advance || glyph->advance == common;
        common = glyph->advance ? glyph->advance : common;
    }
    if (!plan->font->settings->is_stated[BMC_SETTING_fixed_pitch])
        plan->face.fixed_pitch = is_even;
}

bmc_status bmc_pixel_grid_plan(bmc_planner *planner, bmc_point *pixel)
{
    const bmc_planned_strike *strike = planner->plan->traced;
    const bmc_font_info *info = &planner->font->info;
    int32_t em = (int32_t)choose_em(strike, info->units_per_em);
    if (em == 0)
        return bmc_error(&planner->run->log, strike->place, "cannot-trace",
                         "no em holds the pixels of %u by %u ppem as whole units; trace a strike "
                         "of square pixels",
                         strike->ppem_x, strike->ppem_y);
    bool has_stated_units = info->units_per_em.set || planner->font->settings->advance_units.set;
    if (has_stated_units && em != planner->line.units_per_em)
        bmc_note(&planner->run->log, info->place, "em-changed",
                 "the em has %d units in place of %d, so that each of its %u pixels is a whole "
                 "number of them",
                 em, planner->line.units_per_em, strike->ppem_y);
    *pixel = (bmc_point){(int16_t)(em / (int32_t)strike->ppem_x),
                         (int16_t)(em / (int32_t)strike->ppem_y)};
    fit_face(planner, em, *pixel);
    fit_glyphs(planner, em, *pixel);
    const bmc_face *face = &planner->plan->face;
    planner->line = (bmc_line){em, face->ascender, face->descender};
    return BMC_OK;
}
