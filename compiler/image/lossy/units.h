/* The encoder's arithmetic, all in integers so that every CPU makes the same choices.
 *
 * A cost is a weight times a squared distance between points, over BMC_COST_DIVISOR. Bits become
 * costs through the price of one bit, which the quality sets. */
#ifndef BMC_IMAGE_LOSSY_UNITS_H
#define BMC_IMAGE_LOSSY_UNITS_H

#include "support/base.h"

#define BMC_COST_SHIFT 4
#define BMC_COST_DIVISOR (1 << BMC_COST_SHIFT)
#define BMC_PIXEL_WEIGHT 4u /* of a pixel of importance 1 */
#define BMC_MAX_WEIGHT 127u
/* No choice that is allowed costs this much. */
#define BMC_FORBIDDEN (1 << 25)

/* Spreads words over `bits` bits. */
static inline uint32_t bmc_word_hash(uint32_t word, unsigned bits)
{
    return word * 0x9E3779B1u >> (32 - bits);
}

/* The position of the highest set bit; `value` is not 0. */
static inline unsigned bmc_top_bit(uint32_t value)
{
    return 31 - (unsigned)__builtin_clz(value);
}

/* 256 times the binary logarithm, within 1%: a parabola between the powers of two. */
static inline int32_t bmc_log2_256(uint32_t value)
{
    unsigned top = bmc_top_bit(value);
    uint32_t fraction = value << (31 - top) >> 23 & 255;
    return (int32_t)(256 * top + fraction + (fraction * (256 - fraction) * 89 >> 16));
}

/* Sixteenths of a bit for a symbol that occurs `count` times among `total`. An unused one stays
 * affordable. */
static inline int32_t bmc_symbol_sixteenths(uint32_t count, uint32_t total)
{
    int32_t bits_256 = bmc_log2_256(2 * total + 1) - bmc_log2_256(2 * count + 1);
    return (BMC_MAX(bits_256, 256) + 8) / 16;
}

#endif
