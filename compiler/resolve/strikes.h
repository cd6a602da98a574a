/* Gives each strike of the source its ppem, before a base, a subset or a choice of strikes. */
#ifndef BMC_RESOLVE_STRIKES_H
#define BMC_RESOLVE_STRIKES_H

#include "model/font.h"

/* Needs the images' sizes. Afterwards only a strike with neither a size nor pictures lacks a ppem:
 * it describes whichever strikes are built. */
void bmc_strikes_resolve(bmc_font *font);

/* The commonest height of the master art, or 0 when it is all SVG. The taller wins a tie. */
uint32_t bmc_usual_master_height(const bmc_font *font);
/* Likewise of a strike's own pictures. */
uint32_t bmc_usual_height(const bmc_strike *strike);

/* The largest of settings.strikes, or 0. */
uint32_t bmc_largest_wanted_ppem(const bmc_font *font);

/* Whether a height or ppem is too large to have been meant for the other. */
static inline bool bmc_far_exceeds(uint32_t size, uint32_t other)
{
    return size > other * 3 / 2;
}

#endif
