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

static int32_t in_units(const bmc_planner *planner, bmc_optional units, bmc_optional pixels,
                        int32_t fallback)
{
    uint32_t ppem = planner->choice->listed_ppem;
    if (!units.set)
        units = bmc_some(pixels.set && ppem ? bmc_scale(pixels.value, planner->source_em, ppem)
                                            : fallback);
    return bmc_clamp_units(bmc_planner_units(planner, units, true).value);
}

void bmc_face_metrics_plan(bmc_planner *planner)
{
    const bmc_font_info *info = &planner->font->info;
    bmc_face *face = &planner->plan->face;
    int32_t em = planner->source_em;
    face->units_per_em = planner->line.units_per_em;
    face->ascender = planner->line.ascender;
    face->descender = planner->line.descender;
    face->column_width =
        bmc_or(bmc_planner_units(planner, planner->font->settings->advance_units, false),
               face->ascender - face->descender);
    face->line_gap = planner->line_gap;
    face->x_height = in_units(planner, info->x_height, info->pixels.x_height, em / 2);
    face->cap_height = in_units(planner, info->cap_height, info->pixels.cap_height, em * 7 / 10);
    face->underline_position =
        in_units(planner, info->underline_position, info->pixels.underline_position, -em / 10);
    face->underline_thickness = in_units(planner, info->underline_thickness,
                                         info->pixels.underline_thickness, BMC_MAX(1, em / 16));
    if (planner->plan->traced && !info->underline_thickness.statement)
        face->underline_thickness =
            BMC_MAX(face->underline_thickness,
                    bmc_line_units(planner->line, 1, planner->plan->traced->ppem_y));
    face->date = info->has_date ? info->date : DEFAULT_DATE;
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_planned_strike *strike = planner->strikes.items[i].planned;
        measure_ink(planner, strike, face);
        face->lowest_ppem = i == 0 ? strike->ppem_y : BMC_MIN(face->lowest_ppem, strike->ppem_y);
    }
}
