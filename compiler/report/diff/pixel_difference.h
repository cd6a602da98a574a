/* Compares what two strikes draw for a glyph. */
#ifndef BMC_REPORT_DIFF_PIXEL_DIFFERENCE_H
#define BMC_REPORT_DIFF_PIXEL_DIFFERENCE_H

#include "report/diff/comparison.h"
#include "report/painter.h"

bmc_status bmc_difference_measure(bmc_painter painters[2], bmc_store *store,
                                  const bmc_strike_pair *pair, const uint32_t glyphs[2],
                                  unsigned tolerance, bmc_difference *difference);

static inline bool bmc_difference_exists(const bmc_difference *d)
{
    return d->pixels || d->right || d->up || d->undecodable ||
           d->advances[BMC_BEFORE] != d->advances[BMC_AFTER] ||
           d->vertical_advances[BMC_BEFORE] != d->vertical_advances[BMC_AFTER] ||
           d->vertical_right || d->vertical_up;
}

#endif
