/* Puts every glyph into every strike. */
#ifndef BMC_PLAN_CELLS_H
#define BMC_PLAN_CELLS_H

#include "image/render.h"
#include "plan/draft.h"

/* The images that the cells still lack: renditions[i] is for cells[i]. */
typedef struct bmc_orders {
    BMC_LIST(bmc_rendition) renditions;
    BMC_LIST(bmc_cell *) cells;
} bmc_orders;

/* Makes the cells, with their sizes and metrics, and logs references that lead nowhere or in a
 * circle. Their glyphs are draft indexes until the glyphs are ordered. */
bmc_status bmc_cells_place(bmc_draft *draft, bmc_orders *orders);

/* Renders the images and hands them to their cells. */
bmc_status bmc_cells_render(bmc_draft *draft, const bmc_orders *orders);

#endif
