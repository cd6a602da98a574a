/* Repeats that come in numbers cost less each than one alone: copies of one glyph can all point at
 * one subtable, and copies of a stretch of glyphs fit in one. */
#ifndef BMC_PLAN_LAYOUT_REPEAT_PRICES_H
#define BMC_PLAN_LAYOUT_REPEAT_PRICES_H

#include "plan/layout/options.h"

/* Lowers the borrowing prices of such repeats to their likely share of the cost. *likely_gain is a
 * rough count of the bytes that a plan at these prices may gain. */
bmc_status bmc_repeat_prices_lower(const bmc_strike_layout *laid, const bmc_bitmap_options *options,
                                   uint8_t *prices, uint64_t *likely_gain);

#endif
