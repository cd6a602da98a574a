#include "plan/glyphs/glyphs.h"

enum { CORNERS = 2 };

static int32_t units_rounded_up(const bmc_planner *planner, int32_t pixels, uint32_t ppem)
{
    int64_t units = -bmc_divide_down(-(int64_t)pixels * planner->line.units_per_em, ppem);
    return (int32_t)BMC_MAX(INT16_MIN / 4, BMC_MIN(units, INT16_MAX / 4));
}

/* Readers move the picture to the lower left corner, which FreeType rounds down to a pixel and
 * Chromium does not. So the corner goes outward until it is just above a whole pixel in every
 * strike, as 0 and each whole em are. */
static int32_t near_whole_pixels(const bmc_planner *planner, const bmc_planned_table *sbix,
                                 int32_t units)
{
    int64_t em = planner->line.units_per_em;
    for (size_t i = 0; i < sbix->strike_count;) {
        int64_t scaled = (int64_t)units * sbix->strikes[i].ppem_y;
        int64_t excess = scaled - bmc_divide_down(scaled, em) * em;
        bool is_near = excess < BMC_MAX(em / 4, sbix->strikes[i].ppem_y);
        i = is_near ? i + 1 : 0;
        units -= !is_near;
    }
    return units;
}

static bmc_status add_corners(bmc_planner *planner, const bmc_planned_table *sbix,
                              const bmc_planned_strike *strike, const bmc_placed_bitmap *placed,
                              bmc_planned_outline *outline)
{
    static const uint16_t ends[CORNERS] = {0, 1};
    const bmc_metrics *m = &placed->metrics;
    uint32_t ppem = strike->ppem_y;
    bmc_box box = {units_rounded_up(planner, m->bearing_x, ppem),
                   units_rounded_up(planner, m->bearing_y - m->height, ppem),
                   units_rounded_up(planner, m->bearing_x + m->width, ppem),
                   units_rounded_up(planner, m->bearing_y, ppem)};
    box.x_min = near_whole_pixels(planner, sbix, box.x_min);
    box.y_min = near_whole_pixels(planner, sbix, box.y_min);
    bmc_point *points = BMC_NEW(&planner->run->arena, bmc_point, CORNERS);
    if (!points)
        return BMC_ERR_MEMORY;
    points[1] = (bmc_point){(int16_t)(box.x_max - box.x_min), (int16_t)(box.y_max - box.y_min)};
    *outline = (bmc_planned_outline){
        box, .contours = {points, ends, .point_count = CORNERS, .contour_count = CORNERS}};
    bmc_planned_glyph *glyph = &planner->plan->glyphs[placed->glyph];
    glyph->outline_shift_x = box.x_min;
    glyph->outline_shift_y = box.y_min;
    glyph->top_side_bearing -= box.y_max;
    return BMC_OK;
}

/* NULL when no strike has the glyph. */
static const bmc_planned_strike *largest_with(const bmc_planned_table *sbix, uint32_t id)
{
    const bmc_planned_strike *largest = NULL;
    for (const bmc_planned_strike *s = sbix->strikes; s < sbix->strikes + sbix->strike_count; s++)
        if ((!largest || s->ppem_y > largest->ppem_y) && bmc_planned_bitmap(s, id))
            largest = s;
    return largest;
}

bmc_status bmc_corner_points_plan(bmc_planner *planner)
{
    const bmc_settings *settings = planner->font->settings;
    bmc_plan *plan = planner->plan;
    bool is_wanted = planner->decided->corner_points;
    /* Stated as false, it takes away the points that an existing font has. */
    bool is_refused = !is_wanted && settings->is_stated[BMC_SETTING_apple] &&
                      bmc_font_carried(planner->font, bmc_tag("glyf"));
    if (!(is_wanted || is_refused) || !bmc_table_can(planner->tables, BMC_PLACES_BY_ORIGIN))
        return BMC_OK;
    if (plan->outlines || planner->decided->has_outlines) {
        if (settings->apple)
            bmc_warn(&planner->run->log, settings->places[BMC_SETTING_apple], "base-setting",
                     "the font keeps its own outlines, so --apple adds no corner points; put the "
                     "pictures in a font of their own");
        return BMC_OK;
    }
    const bmc_planned_table *sbix = plan->tables;
    while (!bmc_table_can(sbix->table, BMC_PLACES_BY_ORIGIN))
        sbix++;
    bmc_planned_outline *outlines =
        BMC_NEW(&planner->run->arena, bmc_planned_outline, plan->glyph_count);
    if (!outlines)
        return BMC_ERR_MEMORY;
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        const bmc_planned_strike *strike = is_wanted ? largest_with(sbix, id) : NULL;
        plan->glyphs[id].outline_shift_x = plan->glyphs[id].outline_shift_y = 0;
        if (strike)
            BMC_TRY(
                add_corners(planner, sbix, strike, bmc_planned_bitmap(strike, id), &outlines[id]));
    }
    plan->outlines = outlines;
    return BMC_OK;
}
