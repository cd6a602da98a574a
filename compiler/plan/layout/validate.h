/* Refuses what the bitmap tables cannot hold. Its main entry is bmc_index_layout_validate. */
#ifndef BMC_PLAN_LAYOUT_VALIDATE_H
#define BMC_PLAN_LAYOUT_VALIDATE_H

#include "plan/layout/options.h"

/* The part that must wait for the images: logs each record that is too large for a forced index
 * format. `options` is indexed by strike, then cell. */
bmc_status bmc_layout_validate_sizes(bmc_run *run, const bmc_index_layout *layout,
                                     bmc_cell_options *const *options);

#endif
