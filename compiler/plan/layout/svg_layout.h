/* Decides which glyphs of the 'SVG ' table share a document, and how documents are stored. */
#ifndef BMC_PLAN_LAYOUT_SVG_LAYOUT_H
#define BMC_PLAN_LAYOUT_SVG_LAYOUT_H

#include "plan/state.h"

bmc_status bmc_svg_layout_plan(bmc_planner *planner, bmc_planned_table *table);

#endif
