#include "format/bit_mask.h"

#include <string.h>

#include "support/contours.h"

static bmc_bit_mask own_mask(const bmc_placed_bitmap *placed)
{
    const bmc_metrics *m = &placed->metrics;
    return (bmc_bit_mask){placed->pixels, m->bearing_x, m->bearing_y, m->width, m->height};
}

/* Components are ORed together, as in FreeType. */
static void stamp(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed, int32_t column,
                  int32_t row, const bmc_bit_mask *whole, uint8_t *rows)
{
    if (placed->kind == BMC_BITMAP_COMPOSITE) {
        for (uint32_t i = 0; i < placed->detail->component_count; i++) {
            const bmc_component *part = &placed->detail->components[i];
            stamp(strike, bmc_planned_bitmap(strike, part->glyph), column + part->x, row + part->y,
                  whole, rows);
        }
        return;
    }
    bmc_bit_mask part = own_mask(placed);
    size_t stride = bmc_row_bytes((uint32_t)whole->width, 1);
    for (int32_t y = BMC_MAX(row, 0); y < BMC_MIN(row + part.height, whole->height); y++)
        for (int32_t x = BMC_MAX(column, 0); x < BMC_MIN(column + part.width, whole->width); x++)
            if (bmc_bit_mask_at(&part, x - column, y - row))
                rows[(size_t)y * stride + (size_t)x / 8] |= (uint8_t)(0x80 >> x % 8);
}

bmc_status bmc_bit_mask_of(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed,
                           bmc_writer *scratch, bmc_bit_mask *mask)
{
    *mask = own_mask(placed);
    if (placed->kind != BMC_BITMAP_COMPOSITE)
        return BMC_OK;
    size_t size = bmc_row_bytes((uint32_t)mask->width, 1) * (size_t)mask->height;
    uint8_t *rows = bmc_scratch_bytes(scratch, size);
    if (!rows)
        return BMC_ERR_MEMORY;
    mask->rows = memset(rows, 0, size);
    stamp(strike, placed, 0, 0, mask, rows);
    return BMC_OK;
}
