/* Writes the 'SVG ' table. */
#ifndef BMC_TABLES_BITMAPS_SVG_WRITE_H
#define BMC_TABLES_BITMAPS_SVG_WRITE_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* Writes none for a strike without bitmaps. */
bmc_status bmc_svg_write(const bmc_plan *plan, const bmc_planned_table *table, bmc_sfnt *sfnt);

#endif
