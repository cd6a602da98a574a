/* Changes the lengths in GPOS. */
#ifndef BMC_TABLES_GPOS_SCALE_H
#define BMC_TABLES_GPOS_SCALE_H

#include "support/arena.h"

/* A copy of the table with every adjustment and anchor multiplied by `factor`. BMC_ERR_INPUT,
 * unlogged, for a table whose subtables overlap beyond reason. */
bmc_status bmc_gpos_scale(bmc_arena *arena, bmc_bytes table, double factor, bmc_bytes *scaled);

#endif
