#include "plan/face/face.h"

/* 1 January 2000, for a font that is given no date. */
#define DEFAULT_DATE 946684800

/* For values that only summarize, and so may stop at the largest that 16 bits hold. */
static int32_t summary_units(const bmc_planner *planner, int32_t pixels, uint32_t ppem)
{
    return bmc_clamp_units(bmc_line_units(planner->line, pixels, ppem));
}

static void measure_ink(const bmc_planner *planner, const bmc_planned_strike *strike,
                        bmc_face *face)
{
    bmc_box ink = {0};
    int32_t right_bearing = 0;
    for (const bmc_placed_bitmap *placed = strike->bitmaps;
         placed < strike->bitmaps + strike->bitmap_count; placed++) {
        const bmc_metrics *m = &placed->metrics;
        if (m->width == 0 || m->height == 0)
            continue;
        ink.x_min = BMC_MIN(ink.x_min, m->bearing_x);
        ink.x_max = BMC_MAX(ink.x_max, m->bearing_x + m->width);
        ink.y_min = BMC_MIN(ink.y_min, m->bearing_y - m->height);
        ink.y_max = BMC_MAX(ink.y_max, m->bearing_y);
        right_bearing = BMC_MIN(right_bearing, m->advance - m->bearing_x - m->width);
    }
    /* Terminals on Windows size their cells by the ink, which mere rounding must not enlarge. */
    if (planner->font->settings->fixed_pitch) {
        const bmc_optional *line = strike->lines.horizontal;
        ink.y_max = ink.y_max > line[BMC_LINE_ASCENDER].value ? ink.y_max : 0;
        ink.y_min = ink.y_min < line[BMC_LINE_DESCENDER].value ? ink.y_min : 0;
        face->ink.y_max = BMC_MAX(face->ink.y_max, face->ascender);
        face->ink.y_min = BMC_MIN(face->ink.y_min, face->descender);
    }
    bmc_box *all = &face->ink;
    all->x_min = BMC_MIN(all->x_min, summary_units(planner, ink.x_min, strike->ppem_x));
    all->x_max = BMC_MAX(all->x_max, summary_units(planner, ink.x_max, strike->ppem_x));
    all->y_min = BMC_MIN(all->y_min, summary_units(planner, ink.y_min, strike->ppem_y));
    all->y_max = BMC_MAX(all->y_max, summary_units(planner, ink.y_max, strike->ppem_y));
    face->min_right_side_bearing = BMC_MIN(face->min_right_side_bearing,
                                           summary_units(planner, right_bearing, strike->ppem_x));
}

const bmc_planner_strike *bmc_face_pixel_strike(const bmc_planner *planner)
{
    if ((planner->is_colour && !planner->decided->is_pixel_font) || planner->decided->has_outlines)
        return NULL;
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_planner_strike *strike = &planner->strikes.items[i];
        if (planner->plan->traced ? strike->planned == planner->plan->traced
                                  : strike->chosen == planner->largest)
            return strike;
    }
    return NULL;
}

bmc_status bmc_face_metrics_plan(bmc_planner *planner)
{
    const bmc_font_info *info = &planner->font->info;
    bmc_face *face = &planner->plan->face;
    face->units_per_em = planner->line.units_per_em;
    face->ascender = planner->line.ascender;
    face->descender = planner->line.descender;
    face->column_width =
        bmc_or(bmc_planner_units(planner, planner->font->settings->advance_units, false),
               face->ascender - face->descender);
    face->line_gap = planner->line_gap;
    face->date = info->has_date ? info->date : DEFAULT_DATE;
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_planned_strike *strike = planner->strikes.items[i].planned;
        measure_ink(planner, strike, face);
        face->lowest_ppem = i == 0 ? strike->ppem_y : BMC_MIN(face->lowest_ppem, strike->ppem_y);
    }
    bmc_face_pitch_plan(planner);
    return bmc_face_heights_plan(planner);
}
