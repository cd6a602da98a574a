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

/* The eight pixels from (x, y) rightward, by their place from the origin. */
static unsigned eight_pixels(const bmc_bit_mask *mask, int32_t x, int32_t y)
{
    int32_t row = mask->top - y, column = x - mask->left + 8;
    if (row < 0 || row >= mask->height || column < 0 || mask->width == 0)
        return 0;
    size_t stride = bmc_row_bytes((uint32_t)mask->width, 1), next = (size_t)column / 8;
    const uint8_t *bytes = mask->rows + (size_t)row * stride;
    unsigned pair =
        (next - 1 < stride ? bytes[next - 1] * 256u : 0) | (next < stride ? bytes[next] : 0);
    return pair << column % 8 >> 8 & 0xFF;
}

bool bmc_bit_masks_agree(const bmc_bit_mask *a, const bmc_bit_mask *b)
{
    int32_t right = BMC_MAX(a->left + a->width, b->left + b->width);
    int32_t bottom = BMC_MIN(a->top - a->height, b->top - b->height);
    for (int32_t y = BMC_MAX(a->top, b->top); y > bottom; y--)
        for (int32_t x = BMC_MIN(a->left, b->left); x < right; x += 8)
            if (eight_pixels(a, x, y) != eight_pixels(b, x, y))
                return false;
    return true;
}
