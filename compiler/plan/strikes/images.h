/* Gets each cell its image. The costly ones are ordered first and rendered together, once the
 * font is known to be valid. */
#ifndef BMC_PLAN_STRIKES_IMAGES_H
#define BMC_PLAN_STRIKES_IMAGES_H

#include "image/render.h"
#include "plan/state.h"

/* The images that the cells still lack: renditions[i] is for cells[i]. */
typedef struct bmc_orders {
    BMC_LIST(bmc_rendition) renditions;
    BMC_LIST(bmc_cell *) cells;
} bmc_orders;

bmc_encoding bmc_cell_encoding(const bmc_chosen_strike *strike, const bmc_cell *cell);

/* Gives the cell its pixels where they are already as the strike wants them, or orders them. The
 * cell must not move until the orders are rendered. */
bmc_status bmc_cell_image_order(bmc_arena *arena, bmc_orders *orders,
                                const bmc_chosen_strike *strike, const bmc_image *image,
                                bool mirrored, bmc_cell *cell);

/* Renders the images and hands them to their cells. */
bmc_status bmc_cell_images_render(bmc_draft *draft, const bmc_orders *orders);

#endif
