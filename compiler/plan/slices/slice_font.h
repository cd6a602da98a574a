/* The model of one slice. */
#ifndef BMC_PLAN_SLICES_SLICE_FONT_H
#define BMC_PLAN_SLICES_SLICE_FONT_H

#include "plan/slices/partition.h"

/* `slice` shares all but its glyphs and mappings with `whole`, and those go into `arena`. */
bmc_status bmc_slice_font(bmc_arena *arena, const bmc_font *whole, const bmc_partition *partition,
                          uint32_t number, bmc_font *slice);

#endif
