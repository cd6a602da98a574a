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

/* What a bitmap of a one-bit strike draws. A composite is put together in `scratch`. */
bmc_status bmc_bit_mask_of(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed,
                           bmc_writer *scratch, bmc_bit_mask *mask);

/* Whether both have their ink in the same places, whatever their boxes. */
bool bmc_bit_masks_agree(const bmc_bit_mask *a, const bmc_bit_mask *b);

#endif
