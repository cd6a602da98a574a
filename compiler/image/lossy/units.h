/* The encoder's arithmetic, all in integers so that every CPU makes the same choices.
 *
 * A colour is premultiplied RGBA in one word, red in the low byte. A cost is squared error in
 * eighths; bits become costs through the price of one bit, which the quality sets. */
#ifndef BMC_IMAGE_LOSSY_UNITS_H
#define BMC_IMAGE_LOSSY_UNITS_H

#include "support/base.h"

#define BMC_ALPHA_MASK 0xFF000000u
#define BMC_PIXEL_WEIGHT 8u /* the cost of one unit of squared error in a pixel of importance 1 */
/* No choice that is allowed costs this much. It is also the lowest bit of alpha, so a forbidden
 * difference in alpha, taken as a number, is at least this. */
#define BMC_FORBIDDEN (1 << 24)

static inline uint32_t bmc_channel(uint32_t colour, unsigned channel)
{
    return colour >> (8 * channel) & 255;
}

static inline bool bmc_is_opaque(uint32_t colour)
{
    return colour >= BMC_ALPHA_MASK;
}

static inline uint32_t bmc_premultiplied(const uint8_t rgba[4])
{
    uint32_t alpha = rgba[3];
    /* Red and blue share one multiplication; (x + x / 256) / 256 divides by 255 exactly. */
    uint32_t red_blue = (rgba[0] | (uint32_t)rgba[2] << 16) * alpha + 0x800080;
    uint32_t green = rgba[1] * alpha + 0x80;
    red_blue = (red_blue + (red_blue >> 8 & 0xFF00FF)) >> 8 & 0xFF00FF;
    return red_blue | ((green + (green >> 8)) & 0xFF00) | alpha << 24;
}

/* Squared distance. Each channel's difference stops at 127, as the vector instructions need. */
static inline uint32_t bmc_colour_distance(uint32_t a, uint32_t b)
{
    uint32_t sum = 0;
    for (unsigned c = 0; c < 4; c++) {
        int difference = (int)bmc_channel(a, c) - (int)bmc_channel(b, c);
        sum += (uint32_t)BMC_MIN(difference * difference, 127 * 127);
    }
    return sum;
}

/* Spreads colours over `bits` bits. */
static inline uint32_t bmc_colour_hash(uint32_t colour, unsigned bits)
{
    return colour * 0x9E3779B1u >> (32 - bits);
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

/* The cost of a symbol that occurs `count` times among `total`. An unused one stays affordable. */
static inline int32_t bmc_symbol_price(uint32_t count, uint32_t total, int32_t bit_price)
{
    int32_t bits_256 = bmc_log2_256(2 * total + 1) - bmc_log2_256(2 * count + 1);
    return BMC_MAX(bits_256, 256) * bit_price / 256;
}

#endif
