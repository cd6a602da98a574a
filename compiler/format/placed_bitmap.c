#include "format/placed_bitmap.h"

const bmc_placed_bitmap *bmc_planned_bitmap(const bmc_planned_strike *strike, uint32_t glyph)
{
    size_t low = 0;
    size_t high = strike->bitmap_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strike->bitmaps[middle].glyph < glyph)
            low = middle + 1;
        else
            high = middle;
    }
    return low < strike->bitmap_count && strike->bitmaps[low].glyph == glyph ? &strike->bitmaps[low]
                                                                             : NULL;
}
