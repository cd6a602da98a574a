/* Finds bitmaps that any one record can stand for. */
#ifndef BMC_PLAN_LAYOUT_REPEATS_H
#define BMC_PLAN_LAYOUT_REPEATS_H

#include "plan/layout/options.h"

/* Points the `original` of each bitmap at the first one in the table with the same ink, PNG or
 * components, the same metrics and the same options. `options` is indexed by strike, then bitmap.
 */
bmc_status bmc_repeats_find(const bmc_index_layout *layout, bmc_bitmap_options *const *options);

#endif
