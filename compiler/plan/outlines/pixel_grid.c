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

static bool suits(const bmc_planned_strike *strike, uint32_t em)
{
    return em <= LARGEST_EM && em % strike->ppem_x == 0 && em % strike->ppem_y == 0 &&
           em / BMC_MAX(strike->ppem_x, strike->ppem_y) >= SMALLEST_PIXEL;
}

/* The source's own em if it will do, since other tables may be measured in it; 0 when none will. */
static uint32_t choose_em(const bmc_planned_strike *strike, bmc_optional stated)
{
    if (stated.set && suits(strike, (uint32_t)stated.value))
        return (uint32_t)stated.value;
    for (uint32_t em = USUAL_PIXEL * strike->ppem_y; em <= LARGEST_EM; em += strike->ppem_y)
        if (suits(strike, em))
            return em;
    return 0;
}

/* What other tools put into the hhea of a bitmap font is boilerplate, which shows by not being in
 * whole pixels. The strike's own line then serves instead. */
static bool has_boilerplate_line(const bmc_font_info *info, const bmc_planned_strike *strike)
{
    const bmc_optional *line = strike->source->lines.horizontal;
    const bmc_optional lengths[] = {info->ascender, info->descender, info->line_gap};
    bool has_fraction = false;
    for (size_t i = 0; i < BMC_COUNT(lengths); i++)
        has_fraction |= !lengths[i].statement &&
                        lengths[i].value * (int32_t)strike->ppem_y % bmc_or(info->units_per_em, 1);
    return has_fraction && strike->imported && line[BMC_LINE_ASCENDER].value > 0 &&
           line[BMC_LINE_DESCENDER].value <= 0;
}

/* An edge of the line as it is given, or else as many pixels as `otherwise` has. */
static int32_t edge_on_grid(const bmc_planner *planner, bmc_optional given, bmc_line line,
                            int32_t otherwise)
{
    uint32_t ppem = planner->plan->traced->ppem_y;
    return given.set ? bmc_planner_units(planner, given, true).value
                     : bmc_line_units(planner->line, bmc_line_pixels(line, otherwise, ppem), ppem);
}

bmc_status bmc_pixel_grid_plan(bmc_planner *planner)
{
    const bmc_planned_strike *strike = planner->plan->traced;
    bmc_font_info info = planner->font->info;
    int32_t em = (int32_t)choose_em(strike, info.units_per_em);
    if (em == 0)
        return bmc_error(&planner->run->log, strike->place, "cannot-trace",
                         "no em holds the pixels of %u by %u ppem as whole units; trace a strike "
                         "of square pixels",
                         strike->ppem_x, strike->ppem_y);
    planner->source_em = bmc_or(info.units_per_em, em);
    if (em != planner->source_em) {
        bmc_note(&planner->run->log, info.place, "em-changed",
                 "the em (\"unitsPerEm\") has %d units in place of %d, so that each of its %u "
                 "pixels is a whole "
                 "number of them",
                 em, planner->source_em, strike->ppem_y);
        bmc_statement_excuse(planner->font->statements, info.units_per_em);
    }
    if (has_boilerplate_line(&info, strike)) {
        info.ascender.set = info.ascender.statement;
        info.descender.set = info.descender.statement;
        info.line_gap.set = info.line_gap.statement;
    }
    bmc_line line = bmc_line_of(&info, strike->source, 1);
    planner->line.units_per_em = em;
    planner->line.ascender = edge_on_grid(planner, info.ascender, line, line.ascender);
    planner->line.descender = edge_on_grid(planner, info.descender, line, line.descender);
    planner->line_gap = edge_on_grid(planner, info.line_gap, line, 0);
    return BMC_OK;
}

bmc_status bmc_pixel_grid_measure(const bmc_planner *planner, bmc_point *pixel)
{
    const bmc_planned_strike *strike = planner->plan->traced;
    int32_t em = planner->line.units_per_em;
    *pixel = (bmc_point){(int16_t)(em / (int32_t)strike->ppem_x),
                         (int16_t)(em / (int32_t)strike->ppem_y)};
    if ((int64_t)BMC_MAX(pixel->x, pixel->y) * reach_of(strike) <= INT16_MAX)
        return BMC_OK;
    return bmc_error(
        &planner->run->log, strike->place, "cannot-trace",
        "the glyphs reach %d px from their origin, too far for outlines in an em of %d "
        "units; state a smaller \"unitsPerEm\"",
        reach_of(strike), em);
}
