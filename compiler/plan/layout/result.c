#include "plan/layout/result.h"

bmc_metrics bmc_placed_metrics_in(const bmc_placed_bitmap *placed, bmc_frame frame)
{
    const bmc_metrics *own = &placed->metrics;
    bmc_metrics moved = {frame.width, frame.height, frame.left, frame.top, own->advance, 0, 0, 0};
    int64_t x = (int64_t)own->vertical_bearing_x + frame.left - own->bearing_x;
    int64_t y = (int64_t)own->vertical_bearing_y + own->bearing_y - frame.top;
    if (x >= INT8_MIN && x <= INT8_MAX && y >= INT8_MIN && y <= INT8_MAX &&
        own->vertical_advance >= 0 && own->vertical_advance <= UINT8_MAX) {
        moved.vertical_bearing_x = (int32_t)x;
        moved.vertical_bearing_y = (int32_t)y;
        moved.vertical_advance = own->vertical_advance;
    }
    return moved;
}

bmc_frame bmc_stored_frame(const bmc_strike_layout *laid, const bmc_subtable *subtable,
                           uint32_t bitmap)
{
    return bmc_index_is_uniform(subtable->formats.index) ? subtable->frame : laid->frames[bitmap];
}

bmc_metrics bmc_stored_metrics(const bmc_strike_layout *laid, const bmc_subtable *subtable,
                               uint32_t bitmap)
{
    if (bmc_index_is_uniform(subtable->formats.index))
        return bmc_placed_metrics_in(&laid->strike.bitmaps[subtable->first], subtable->frame);
    return bmc_placed_metrics_in(&laid->strike.bitmaps[bitmap], laid->frames[bitmap]);
}

uint64_t bmc_stored_size(const bmc_strike_layout *laid, const bmc_subtable *subtable,
                         uint32_t bitmap)
{
    if (bmc_index_is_uniform(subtable->formats.index))
        return subtable->image_size;
    return bmc_record_size(bmc_image_format_of(subtable->formats.image), laid->strike.depth,
                           laid->frames[bitmap],
                           bmc_placed_payload_size(&laid->strike.bitmaps[bitmap]));
}

const bmc_subtable *bmc_subtable_of_bitmap(const bmc_strike_layout *laid, uint32_t bitmap)
{
    size_t low = 0, high = laid->subtable_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (laid->subtables[middle].first <= bitmap)
            low = middle;
        else
            high = middle;
    }
    return &laid->subtables[low];
}

uint32_t bmc_subtable_span(const bmc_strike_layout *laid, const bmc_subtable *subtable)
{
    const bmc_placed_bitmap *bitmaps = laid->strike.bitmaps + subtable->first;
    return bitmaps[subtable->count - 1].glyph - bitmaps[0].glyph + 1;
}

static uint32_t entry_count(const bmc_strike_layout *laid, const bmc_subtable *subtable)
{
    return bmc_index_is_sparse(subtable->formats.index) ? subtable->count
                                                        : bmc_subtable_span(laid, subtable);
}

uint32_t bmc_subtable_index_size(const bmc_strike_layout *laid, const bmc_subtable *subtable)
{
    if (subtable->reuses)
        return BMC_RANGE_RECORD_SIZE;
    return BMC_RANGE_RECORD_SIZE +
           bmc_index_size(subtable->formats.index, entry_count(laid, subtable));
}
