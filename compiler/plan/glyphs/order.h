/* Gives the glyphs their IDs. */
#ifndef BMC_PLAN_GLYPHS_ORDER_H
#define BMC_PLAN_GLYPHS_ORDER_H

#include "plan/state.h"

/* The order is: fixed glyphs or .notdef; those the user ordered; blanks; characters by code point;
 * sequences; unencoded glyphs; and last the repeats, where sharing an image splits no run. A pixel
 * font's glyphs may then be grouped by shape. Bitmaps are renumbered and sorted to match. */
bmc_status bmc_glyph_order_assign(bmc_planner *planner);

#endif
