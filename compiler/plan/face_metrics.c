#include "plan/face.h"

/* 1 January 2000, for a font that is given no date. */
#define DEFAULT_DATE 946684800

bmc_status bmc_face_check_line(bmc_run *run, const bmc_font_info *info, bmc_line line)
{
    if (line.units_per_em < 16 || line.units_per_em > 16384)
        return bmc_error(&run->log, info->place, "value-out-of-range",
                         "%d units per em is outside 16 to 16384; choose a value within that",
                         line.units_per_em);
    if (line.ascender != (int16_t)line.ascender || line.descender != (int16_t)line.descender)
        return bmc_error(&run->log, info->place, "value-out-of-range",
                         "the line, from %d to %d units, does not fit 16 bits; raise the ppem or "
                         "lower \"unitsPerEm\"",
                         line.descender, line.ascender);
    return BMC_OK;
}

static int32_t within_16_bits(int32_t value)
{
    return BMC_MAX(INT16_MIN + 1, BMC_MIN(value, INT16_MAX));
}

/* These bounds only summarize, so beyond 16 bits they stop at the largest value. */
static void measure_ink(const bmc_draft *draft, const bmc_planned_strike *strike, bmc_face *face)
{
    bmc_box ink = {0};
    int32_t right_bearing = 0;
    for (const bmc_cell *cell = strike->cells; cell < strike->cells + strike->cell_count; cell++) {
        const bmc_metrics *m = &cell->metrics;
        if (m->width == 0 || m->height == 0)
            continue;
        ink.x_min = BMC_MIN(ink.x_min, m->bearing_x);
        ink.x_max = BMC_MAX(ink.x_max, m->bearing_x + m->width);
        ink.y_min = BMC_MIN(ink.y_min, m->bearing_y - m->height);
        ink.y_max = BMC_MAX(ink.y_max, m->bearing_y);
        right_bearing = BMC_MIN(right_bearing, m->advance - m->bearing_x - m->width);
    }
    const struct {
        int32_t *bound, pixels;
        uint32_t ppem;
    } sides[] = {{&face->ink.x_min, ink.x_min, strike->ppem_x},
                 {&face->ink.x_max, ink.x_max, strike->ppem_x},
                 {&face->ink.y_min, ink.y_min, strike->ppem_y},
                 {&face->ink.y_max, ink.y_max, strike->ppem_y},
                 {&face->min_right_side_bearing, right_bearing, strike->ppem_x}};
    for (size_t i = 0; i < BMC_COUNT(sides); i++) {
        int32_t units = within_16_bits(bmc_line_units(draft->line, sides[i].pixels, sides[i].ppem));
        int32_t *bound = sides[i].bound;
        *bound = units < 0 ? BMC_MIN(*bound, units) : units > 0 ? BMC_MAX(*bound, units) : *bound;
    }
}

static int32_t in_units(const bmc_draft *draft, bmc_optional units, bmc_optional pixels,
                        int32_t fallback)
{
    if (units.set || !pixels.set || !draft->choice->master_ppem)
        return bmc_or(units, fallback);
    return within_16_bits(bmc_line_units(draft->line, pixels.value, draft->choice->master_ppem));
}

void bmc_face_plan_metrics(bmc_draft *draft)
{
    const bmc_font_info *info = &draft->font->info;
    bmc_face *face = &draft->plan->face;
    int32_t em = draft->line.units_per_em;
    face->units_per_em = em;
    face->ascender = draft->line.ascender;
    face->descender = draft->line.descender;
    face->line_gap = bmc_or(info->line_gap, 0);
    face->x_height = in_units(draft, info->x_height, info->pixels.x_height, em / 2);
    face->cap_height = in_units(draft, info->cap_height, info->pixels.cap_height, em * 7 / 10);
    face->underline_position =
        in_units(draft, info->underline_position, info->pixels.underline_position, -em / 10);
    face->underline_thickness = in_units(draft, info->underline_thickness,
                                         info->pixels.underline_thickness, BMC_MAX(1, em / 16));
    face->date = info->has_date ? info->date : DEFAULT_DATE;
    for (size_t i = 0; i < draft->strikes.count; i++) {
        const bmc_planned_strike *strike = draft->strikes.items[i].planned;
        measure_ink(draft, strike, face);
        face->lowest_ppem = i == 0 ? strike->ppem_y : BMC_MIN(face->lowest_ppem, strike->ppem_y);
    }
}
