/* An estimate of how often each of Unicode's emoji is used. */
#ifndef BMC_UNICODE_FREQUENCY_H
#define BMC_UNICODE_FREQUENCY_H

#include "support/arena.h"

/* That of an emoji in a tier of Unicode's ranking, where tier 0 is the commonest. Frequencies have
 * no unit; only their ratios matter. */
static inline uint32_t bmc_tier_frequency(unsigned tier)
{
    return (uint32_t)1 << 22 >> tier;
}

/* By the index of the emoji. NULL when memory is short. */
const uint32_t *bmc_emoji_frequencies(bmc_arena *arena);

#endif
