/* Gets each placed bitmap its image. The costly ones are ordered first and rendered together, once
 * the font is known to be valid. */
#ifndef BMC_PLAN_STRIKES_IMAGES_H
#define BMC_PLAN_STRIKES_IMAGES_H

#include "image/render.h"
#include "plan/state.h"

/* The images that the bitmaps still lack: renditions[i] is for bitmaps[i]. */
typedef struct bmc_orders {
    BMC_LIST(bmc_rendition) renditions;
    BMC_LIST(bmc_placed_bitmap *) bitmaps;
} bmc_orders;

bmc_encoding bmc_placed_encoding(const bmc_chosen_strike *strike, const bmc_placed_bitmap *placed);

/* Gives the bitmap its pixels where they are already as the strike wants them, or orders them. The
 * bitmap must not move until the orders are rendered. */
bmc_status bmc_bitmap_image_order(bmc_arena *arena, bmc_orders *orders,
                                  const bmc_chosen_strike *strike, const bmc_image *image,
                                  bool mirrored, bmc_placed_bitmap *placed);

/* Renders the images and hands them to their bitmaps. */
bmc_status bmc_bitmap_images_render(bmc_planner *planner, const bmc_orders *orders);

#endif
