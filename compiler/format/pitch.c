#include "format/pitch.h"

void bmc_widths_add(bmc_widths *widths, uint32_t code_point, int32_t advance)
{
    if (advance <= 0 || code_point < ' ' || (code_point >= 0x7F && code_point < 0xA0))
        return;
    widths->has_third |= widths->narrowest != widths->widest && advance != widths->narrowest &&
                         advance != widths->widest;
    widths->narrowest = widths->count ? BMC_MIN(widths->narrowest, advance) : advance;
    widths->widest = BMC_MAX(widths->widest, advance);
    if (code_point < 0x7F)
        widths->of_ascii = BMC_MAX(widths->of_ascii, advance);
    widths->total += advance;
    widths->count++;
}

int32_t bmc_widths_cell(const bmc_widths *widths)
{
    /* Two cells may round to one font unit more or less. A narrow cell is taken to be in pixels. */
    enum { LEAST_CELL_IN_UNITS = 64 };
    int32_t cell = widths->narrowest;
    int64_t excess = widths->widest - 2 * (int64_t)cell, slack = cell >= LEAST_CELL_IN_UNITS;
    bool is_double =
        excess >= -slack && excess <= slack && !widths->has_third && widths->of_ascii <= cell;
    return widths->widest == cell || is_double ? cell : 0;
}

int32_t bmc_widths_average(const bmc_widths *widths)
{
    int32_t cell = bmc_widths_cell(widths);
    return cell ? cell : bmc_scale(widths->total, 1, BMC_MAX(widths->count, 1));
}
