#include "plan/layout/steps.h"

/* One glyph's box, along the line and across it. */
typedef struct reach {
    int32_t origin_bearing, advance_bearing, before, after;
} reach;

static inline void include(int32_t *lines, bool first, int32_t width, reach box)
{
    lines[BMC_LINE_WIDTH_MAX] = BMC_MAX(lines[BMC_LINE_WIDTH_MAX], width);
    if (first || box.origin_bearing < lines[BMC_LINE_MIN_ORIGIN_SB])
        lines[BMC_LINE_MIN_ORIGIN_SB] = box.origin_bearing;
    if (first || box.advance_bearing < lines[BMC_LINE_MIN_ADVANCE_SB])
        lines[BMC_LINE_MIN_ADVANCE_SB] = box.advance_bearing;
    if (first || box.before > lines[BMC_LINE_MAX_BEFORE_BL])
        lines[BMC_LINE_MAX_BEFORE_BL] = box.before;
    if (first || box.after < lines[BMC_LINE_MIN_AFTER_BL])
        lines[BMC_LINE_MIN_AFTER_BL] = box.after;
}

static void measure_records(bmc_strike_layout *laid)
{
    bool first = true;
    for (size_t i = 0; i < laid->subtable_count; i++) {
        const bmc_subtable *subtable = &laid->subtables[i];
        uint32_t distinct = bmc_index_is_uniform(subtable->formats.index) ? 1 : subtable->count;
        for (uint32_t bitmap = subtable->first; bitmap < subtable->first + distinct; bitmap++) {
            bmc_metrics m = bmc_stored_metrics(laid, subtable, bitmap);
            if (m.width == 0 || m.height == 0)
                continue;
            include(laid->lines.horizontal, first, m.width,
                    (reach){m.bearing_x, m.advance - m.bearing_x - m.width, m.bearing_y,
                            m.bearing_y - m.height});
            include(laid->lines.vertical, first, m.width,
                    (reach){m.vertical_bearing_y,
                            m.vertical_advance - m.vertical_bearing_y - m.height,
                            m.vertical_bearing_x + m.width, m.vertical_bearing_x});
            first = false;
        }
    }
}

/* Validation has passed the stated fields and every ascender and descender. The others only sum up
 * the glyphs and move no pixel, so one that overflows is no reason to refuse a font. */
static void settle(bmc_log *log, bmc_place place, uint32_t ppem, const char *direction,
                   const bmc_optional *stated, int32_t *lines)
{
    for (size_t i = 0; i < BMC_LINE_FIELDS; i++) {
        const bmc_field *field = &bmc_line_fields[i];
        int32_t value = bmc_or(stated[i], lines[i]);
        lines[i] = BMC_MAX(field->lowest, BMC_MIN(value, field->highest));
        if (lines[i] != value)
            bmc_note(log, place, "line-metric-limited",
                     "the %s %s of strike %u comes to %d and is written as %d, the nearest that "
                     "fits; no glyph is drawn differently for it",
                     direction, field->name, ppem, value, lines[i]);
    }
}

void bmc_lines_measure(bmc_log *log, bmc_strike_layout *laid)
{
    const bmc_planned_strike *strike = &laid->strike;
    bmc_line_metrics *lines = &laid->lines;
    lines->horizontal[BMC_LINE_CARET_SLOPE_NUMERATOR] = 1;
    lines->vertical[BMC_LINE_CARET_SLOPE_DENOMINATOR] = 1;
    measure_records(laid);
    settle(log, strike->place, strike->ppem_y, "horizontal", strike->lines.horizontal,
           lines->horizontal);
    settle(log, strike->place, strike->ppem_y, "vertical", strike->lines.vertical, lines->vertical);
}

uint32_t bmc_lines_find_strike(const bmc_layout_request *request, uint32_t ppem_x, uint32_t ppem_y)
{
    for (uint32_t i = 0; i < request->strike_count; i++) {
        if (request->strikes[i].ppem_x == ppem_x && request->strikes[i].ppem_y == ppem_y)
            return i;
    }
    return BMC_NONE;
}

int32_t bmc_lines_scale_field(const bmc_scaled_strike *scaled, bool vertical, bmc_line_field field,
                              int32_t value)
{
    if (field == BMC_LINE_CARET_SLOPE_NUMERATOR || field == BMC_LINE_CARET_SLOPE_DENOMINATOR)
        return value;
    bool along_line = field == BMC_LINE_CARET_OFFSET || field == BMC_LINE_MIN_ORIGIN_SB ||
                      field == BMC_LINE_MIN_ADVANCE_SB;
    if (field == BMC_LINE_WIDTH_MAX || along_line != vertical)
        return bmc_scale(value, scaled->ppem_x, scaled->substitute_ppem_x);
    return bmc_scale(value, scaled->ppem_y, scaled->substitute_ppem_y);
}

void bmc_lines_scale(bmc_log *log, const bmc_strike_layout *substitute, bmc_scale_layout *scale)
{
    const bmc_scaled_strike *scaled = scale->scaled;
    bmc_line_metrics *lines = &scale->lines;
    for (bmc_line_field i = 0; i < BMC_LINE_FIELDS; i++) {
        lines->horizontal[i] =
            bmc_lines_scale_field(scaled, false, i, substitute->lines.horizontal[i]);
        lines->vertical[i] = bmc_lines_scale_field(scaled, true, i, substitute->lines.vertical[i]);
    }
    settle(log, scaled->place, scaled->ppem_y, "horizontal", scaled->lines.horizontal,
           lines->horizontal);
    settle(log, scaled->place, scaled->ppem_y, "vertical", scaled->lines.vertical, lines->vertical);
}
