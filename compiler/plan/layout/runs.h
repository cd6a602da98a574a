/* Cuts a strike into the cheapest runs of bitmaps, each of which becomes one subtable. */
#ifndef BMC_PLAN_LAYOUT_RUNS_H
#define BMC_PLAN_LAYOUT_RUNS_H

#include "plan/layout/options.h"

/* Sets the strike's subtables, in the run's arena, but not their offsets. A bitmap whose entry in
 * `borrow_prices` is not 0 may stand alone for that many bytes, in a subtable that `borrows` and
 * has no formats yet. Every bitmap must fit one of its options. */
bmc_status bmc_runs_choose(bmc_run *run, bmc_strike_layout *laid, const bmc_bitmap_options *options,
                           const uint8_t *borrow_prices);

#endif
