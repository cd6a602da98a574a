#include "image/scale_kernels.h"

enum { HALF = 1 << (BMC_WEIGHT_BITS - 1), PIXELS_IN_VECTOR = BMC_LANES / 2 };

BMC_VECTOR_INLINE bmc_lanes times_alpha(bmc_lanes levels, bmc_lanes alphas)
{
    return (bmc_lanes)(((bmc_half_lanes)levels * (bmc_half_lanes)alphas + 2) >> 2);
}

/* Fills whole vectors, past the width with zeros. */
BMC_VECTOR static void premultiply(const uint8_t *rgba, size_t width, int32_t *samples)
{
    for (size_t x = 0; x < width; x += BMC_LANES) {
        bmc_lanes pixels = bmc_pixels_in_row(rgba, x, width), alpha = pixels >> 24 & 0xFF;
        bmc_lanes alphas = bmc_pairs(alpha, alpha);
        bmc_save_interleaved(samples + 2 * x, times_alpha(pixels & 0xFF00FF, alphas),
                             times_alpha((pixels >> 8 & 0xFF) | 0xFF0000, alphas));
    }
}

/* Weighted sums of the low halves of pairs, and of the high halves. */
typedef struct sums {
    bmc_lanes low, high;
} sums;

BMC_VECTOR_INLINE void add_weighted(sums *s, const int32_t *samples, bmc_lanes weights)
{
    s->low += bmc_dot_pairs(bmc_load(samples), weights);
    s->high += bmc_dot_pairs(bmc_load(samples), bmc_shift_up(weights, 16));
}

BMC_VECTOR_INLINE bmc_lanes rounded(sums s)
{
    return bmc_pairs((s.low + HALF) >> BMC_WEIGHT_BITS, (s.high + HALF) >> BMC_WEIGHT_BITS);
}

/* Leaves the sums of the even lanes and of the odd ones in the first two. */
BMC_VECTOR_INLINE bmc_lanes folded(bmc_lanes v)
{
#if defined(BMC_VECTOR_AVX2)
    v += (bmc_lanes){v[4], v[5], v[6], v[7], v[0], v[1], v[2], v[3]};
    return v + (bmc_lanes){v[2], v[3], v[0], v[1], v[6], v[7], v[4], v[5]};
#else
    return v + (bmc_lanes){v[2], v[3], v[0], v[1]};
#endif
}

BMC_VECTOR static void blend_across(const int32_t *samples, const bmc_taps *taps, size_t width,
                                    int32_t *out)
{
    const int32_t *weights = taps->weights;
    for (size_t x = 0, count = taps->count; x < width; x++, weights += 2 * count) {
        const int32_t *source = samples + 2 * (size_t)taps->first[x];
        sums s = {{0}, {0}};
        for (size_t tap = 0; tap < count; tap += PIXELS_IN_VECTOR)
            add_weighted(&s, source + 2 * tap, bmc_load(weights + 2 * tap));
        bmc_lanes pixel = rounded((sums){folded(s.low), folded(s.high)});
        memcpy(out + 2 * x, &pixel, 2 * sizeof *out);
    }
}

BMC_VECTOR static void blend_down(const int32_t *rows, size_t stride, const int32_t *weights,
                                  size_t count, int32_t *out)
{
    for (size_t i = 0; i < stride; i += BMC_LANES) {
        sums s = {{0}, {0}};
        for (size_t tap = 0; tap < count; tap++)
            add_weighted(&s, rows + tap * stride + i, bmc_all(weights[2 * tap]));
        bmc_save(out + i, rounded(s));
    }
}

const bmc_scale_kernels BMC_FOR_THIS_CPU(bmc_scale_kernels) = {premultiply, blend_across,
                                                               blend_down};
