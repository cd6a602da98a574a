/* Replaces the composites that could not be stored, or that readers would draw wrongly, with the
 * pixels they stand for. */
#ifndef BMC_PLAN_LAYOUT_COMPOSITES_H
#define BMC_PLAN_LAYOUT_COMPOSITES_H

#include "plan/layout/result.h"

/* A strike that changes gets its own copy of the bitmaps. `bytes_drawn` counts the work over a
 * whole table, which is limited because a few nested records can stand for very many pixels. */
bmc_status bmc_composites_flatten(bmc_run *run, const bmc_index_layout *layout,
                                  bmc_planned_strike *strike, uint64_t *bytes_drawn);

#endif
