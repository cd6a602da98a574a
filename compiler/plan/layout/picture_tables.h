/* Lays out the tables that have no index. */
#ifndef BMC_PLAN_LAYOUT_PICTURE_TABLES_H
#define BMC_PLAN_LAYOUT_PICTURE_TABLES_H

#include "plan/state.h"

/* sbix_layout.c decides the records of sbix: which repeat another, and what each holds. Fills
 * table->sbix, and logs values that do not fit. Needs the glyphs' IDs and metrics. */
bmc_status bmc_sbix_layout_plan(bmc_planner *planner, bmc_planned_table *table);

/* svg_layout.c decides which glyphs of the 'SVG ' table share a document, and how documents are
 * stored. */
bmc_status bmc_svg_layout_plan(bmc_planner *planner, bmc_planned_table *table);

#endif
