/* The one-bit pixels of a glyph, where they lie from its origin. */
#ifndef BMC_FORMAT_BIT_MASK_H
#define BMC_FORMAT_BIT_MASK_H

#include "format/placed_bitmap.h"

typedef struct bmc_bit_mask {
    const uint8_t *rows; /* as in a raw bmc_image; may be NULL when there are no pixels */
    int32_t left, top, width, height;
} bmc_bit_mask;

/* By column and row; false outside the mask. */
static inline bool bmc_bit_mask_at(const bmc_bit_mask *mask, int32_t x, int32_t y)
{
    return x >= 0 && x < mask->width && y >= 0 && y < mask->height &&
           mask->rows[(size_t)y * bmc_row_bytes((uint32_t)mask->width, 1) + (size_t)x / 8] &
               0x80 >> x % 8;
}

/* The 32 pixels of a row from column 32 * index on, the first in the high bit. */
static inline uint32_t bmc_bit_mask_word(const bmc_bit_mask *mask, size_t index, int32_t y)
{
    size_t stride = bmc_row_bytes((uint32_t)mask->width, 1),
           left = stride - BMC_MIN(stride, 4 * index);
    const uint8_t *at = mask->rows + (size_t)y * stride + stride - left;
    return (left > 0 ? (uint32_t)at[0] << 24 : 0) | (left > 1 ? (uint32_t)at[1] << 16 : 0) |
           (left > 2 ? (uint32_t)at[2] << 8 : 0) | (left > 3 ? at[3] : 0);
}

/* What a bitmap of a one-bit strike draws. A composite is put together in `scratch`. */
bmc_status bmc_bit_mask_of(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed,
                           bmc_writer *scratch, bmc_bit_mask *mask);

#endif
