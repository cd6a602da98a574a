#include "format/placed_bitmap.h"

const bmc_cell *bmc_planned_cell(const bmc_planned_strike *strike, uint32_t glyph)
{
    size_t low = 0;
    size_t high = strike->cell_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strike->cells[middle].glyph < glyph)
            low = middle + 1;
        else
            high = middle;
    }
    return low < strike->cell_count && strike->cells[low].glyph == glyph ? &strike->cells[low]
                                                                         : NULL;
}
