/* Follows sbix dupes and flips in a stored strike, where they may be broken. */
#ifndef BMC_FORMAT_DUPE_CHAIN_H
#define BMC_FORMAT_DUPE_CHAIN_H

#include "format/placed_bitmap.h"

enum { BMC_FREETYPE_DUPE_HOPS = 4 };

/* The image that a dupe or flip ends at, or NULL for a missing glyph or a circle. */
static inline const bmc_placed_bitmap *bmc_dupe_chain_end(const bmc_planned_strike *strike,
                                                          const bmc_placed_bitmap *placed,
                                                          unsigned *hops)
{
    for (*hops = 0; placed && placed->kind != BMC_BITMAP_IMAGE; ++*hops)
        placed =
            *hops < BMC_MAX_NESTING ? bmc_planned_bitmap(strike, placed->detail->target) : NULL;
    return placed;
}

#endif
