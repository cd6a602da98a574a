/* Finds the ink of a raw bitmap and packs its pixels for a record. */
#ifndef BMC_PLAN_LAYOUT_PIXELS_H
#define BMC_PLAN_LAYOUT_PIXELS_H

#include "plan/layout/result.h"

/* The smallest frame around the bitmap's ink whose bearings still fit their fields, counting the
 * vertical ones if `with_vertical`. It is 0 by 0 when there is no ink. */
bmc_frame bmc_placed_crop(const bmc_placed_bitmap *placed, unsigned depth, bool with_vertical);

/* Fills the bmc_pixel_bytes of `frame` at `target`. Ink outside the frame is left out, except
 * that it may land in the spare bits of byte-aligned rows. */
void bmc_placed_pack(const bmc_placed_bitmap *placed, unsigned depth, bmc_frame frame,
                     bool byte_aligned, uint8_t *target);

#endif
