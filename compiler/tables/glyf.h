/* Writes glyf and loca. */
#ifndef BMC_TABLES_GLYF_H
#define BMC_TABLES_GLYF_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* Writes the plan's outlines, and brings the sfnt's head and maxp into step with them. Without
 * outlines, it writes the empty glyphs that browsers, CoreText and Windows want beside pictures. */
void bmc_glyf_write(const bmc_plan *plan, bmc_sfnt *sfnt);

#endif
