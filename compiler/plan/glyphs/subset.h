/* Keeps only the glyphs that the user asks for. */
#ifndef BMC_PLAN_GLYPHS_SUBSET_H
#define BMC_PLAN_GLYPHS_SUBSET_H

#include "plan/state.h"

/* Runs once, before any file is planned. For an existing font without outlines, it frees its glyph
 * IDs and drops the tables that depend on them, so that they are derived anew. Logs when a subset
 * cannot be had. */
bmc_status bmc_subset_prepare(bmc_run *run, bmc_font *font);

/* Drops the glyphs and entries that the subset excludes, if there is one. */
bmc_status bmc_subset_apply(bmc_planner *planner);

#endif
