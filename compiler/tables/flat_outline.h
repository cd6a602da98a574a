/* Makes a glyph of glyf stand on its own. */
#ifndef BMC_TABLES_FLAT_OUTLINE_H
#define BMC_TABLES_FLAT_OUTLINE_H

#include "sfnt/loca.h"
#include "support/arena.h"

static inline bool bmc_outline_is_composite(bmc_bytes outline)
{
    return bmc_u16_at(outline, 0) > INT16_MAX;
}

/* A simple glyph as it is, and for a composite a simple one with the same contours and box, but no
 * hints. Empty for a glyph that is empty or damaged. */
bmc_status bmc_outline_flatten(bmc_arena *arena, const bmc_outlines *outlines, uint32_t glyph,
                               bmc_bytes *flat);

#endif
