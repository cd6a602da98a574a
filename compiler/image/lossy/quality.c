#include "image/lossy/quality.h"

#include "image/lossy/canvas.h"

#define FULL_AREA (128 * 128)
#define AREA_OFFSET 1100
#define SMOOTH_BIT_PRICE 5 /* for each step of the bonus */

int32_t bmc_quality_bit_price(int quality, uint64_t area)
{
    static const int32_t by_tens[] = {4000, 2600, 1700, 1100, 720, 450, 270, 160, 90, 42, 10};
    int tens = BMC_MIN(quality / 10, 9);
    int32_t price =
        by_tens[tens] + (by_tens[tens + 1] - by_tens[tens]) * (quality - 10 * tens) / 10;
    /* Small art is all edges, and its palette is much of its size: at the same price it would
     * lose far more. */
    return bmc_scale(price, (int64_t)BMC_MIN(area, FULL_AREA) + AREA_OFFSET,
                     FULL_AREA + AREA_OFFSET);
}

/* Dividing by the members would make large pictures better than they are alone. Small ones need
 * nearly all of that, as their palettes are what they pay for. */
int32_t bmc_quality_shared_bit_price(int32_t bit_price, size_t member_count, uint64_t area)
{
    int64_t damping = (int64_t)BMC_MIN(area, FULL_AREA);
    return bmc_scale(bit_price, FULL_AREA + damping, FULL_AREA * (int64_t)member_count + damping);
}

/* A large family, such as couples, combines a few colours in many ways. */
int32_t bmc_quality_variants(size_t member_count)
{
    return (int32_t)(member_count <= 6 ? member_count : 6 + (member_count - 6) / 4);
}

/* Cheap bits keep gradients smooth by themselves. Favouring them further would only take entries
 * from the edges, once the palette is full. */
int32_t bmc_quality_smooth_bonus(int32_t bit_price)
{
    return BMC_MIN(bit_price / SMOOTH_BIT_PRICE, BMC_MOST_SMOOTH_BONUS);
}

/* At the default quality, pictures at the floor score up to about 1 by butteraugli, where a
 * difference starts to show. Each point of quality takes off 0.2 dB, as it does off a bit's price.
 */
int64_t bmc_quality_max_error(int quality)
{
    int64_t thousandths = 19500000;
    for (int point = 0; point < quality; point++)
        thousandths = thousandths * 95499258 / 100000000; /* 10^-0.02 */
    return thousandths / 1000;
}
