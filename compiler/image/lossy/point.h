/* A point stands for a pixel, in a space where squared distance is visible error.
 *
 * The ground under a glyph is unknown, so colour is taken as it shows on mid-grey, and alpha is an
 * axis of its own for what other grounds would add. Luma counts far more than the two axes of
 * chroma. A family has more axes (see axes.h). Transparent is the origin, and no two points are
 * more than 2,047 apart. */
#ifndef BMC_IMAGE_LOSSY_POINT_H
#define BMC_IMAGE_LOSSY_POINT_H

#include "image/lossy/units.h"
#include "image/vector.h"

/* Axes come in pairs, which are stored in planes. The first pair is luma and alpha. */
#define BMC_PICTURE_PLANES 2u
#define BMC_FAMILY_PLANES 4u
#define BMC_AXES (2 * BMC_FAMILY_PLANES)

/* How far one level of a channel moves an opaque point along an axis, in 64ths. */
#define BMC_LUMA_RED 115
#define BMC_LUMA_GREEN 231
#define BMC_LUMA_BLUE 38
#define BMC_RED_GREEN 144
#define BMC_BLUE_YELLOW 120

#define BMC_ALPHA_STEP 3
#define BMC_OPAQUE (255 * BMC_ALPHA_STEP)
#define BMC_ALPHA_MASK (-65536) /* of the first pair */

typedef union bmc_colour_point {
    int32_t pair[BMC_FAMILY_PLANES];
    int16_t axis[BMC_AXES]; /* in an order that depends on the CPU, for sums over all of them */
} bmc_colour_point;

static inline int32_t bmc_alpha_of(int32_t first_pair)
{
    return first_pair >> 16;
}

static inline bool bmc_is_opaque(int32_t first_pair)
{
    return bmc_alpha_of(first_pair) == BMC_OPAQUE;
}

static inline int32_t bmc_with_alpha(int32_t first_pair, int32_t alpha)
{
    return bmc_pair(first_pair, alpha);
}

static inline int32_t bmc_dot(const int16_t a[BMC_AXES], const int16_t b[BMC_AXES])
{
    int32_t sum = 0;
#pragma GCC unroll 1 /* or GCC would not see that this is one instruction */
    for (unsigned i = 0; i < BMC_AXES; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Squared. */
static inline int32_t bmc_colour_point_distance(const bmc_colour_point *a,
                                                const bmc_colour_point *b)
{
    int16_t apart[BMC_AXES];
    for (unsigned i = 0; i < BMC_AXES; i++)
        apart[i] = (int16_t)(a->axis[i] - b->axis[i]);
    return bmc_dot(apart, apart);
}

/* The points of BMC_LANES pixels. */
BMC_VECTOR_INLINE void bmc_colour_points_of(bmc_lanes pixels, bmc_lanes pairs[BMC_PICTURE_PLANES])
{
    const int32_t luma[3] = {BMC_LUMA_RED, BMC_LUMA_GREEN, BMC_LUMA_BLUE};
    const int32_t red_green[3] = {BMC_RED_GREEN, -BMC_RED_GREEN, 0};
    const int32_t blue_yellow[3] = {-BMC_BLUE_YELLOW / 2, -BMC_BLUE_YELLOW / 2, BMC_BLUE_YELLOW};
    const int32_t *const steps[3] = {luma, red_green, blue_yellow};

    bmc_lanes red_blue = bmc_subtract_pairs(pixels & 0xFF00FF, bmc_all(bmc_pair(128, 128)));
    bmc_lanes green = bmc_subtract_pairs(pixels >> 8 & 0xFF, bmc_all(128));
    bmc_lanes alpha = pixels >> 24 & 0xFF, opacity = (bmc_shift_up(alpha, 8) + alpha) >> 1;
    bmc_lanes along[3];
    for (unsigned i = 0; i < 3; i++) {
        bmc_lanes opaque = bmc_dot_pairs(red_blue, bmc_all(bmc_pair(steps[i][0], steps[i][2]))) +
                           bmc_dot_pairs(green, bmc_all(steps[i][1]));
        along[i] = (bmc_dot_pairs(opaque >> 1, opacity) + (1 << 19)) >> 20;
    }
    pairs[0] = bmc_pairs(along[0], bmc_dot_pairs(alpha, bmc_all(BMC_ALPHA_STEP)));
    pairs[1] = bmc_pairs(along[1], along[2]);
}

static inline bmc_colour_point bmc_colour_point_of(const uint8_t rgba[4])
{
    bmc_lanes pairs[BMC_PICTURE_PLANES];
    bmc_colour_points_of(bmc_pixels_in_row(rgba, 0, 1), pairs);
    return (bmc_colour_point){.pair = {pairs[0][0], pairs[1][0]}};
}

#endif
