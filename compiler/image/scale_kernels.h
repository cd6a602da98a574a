/* The inner loops of smooth scaling. Every set gives the same bytes.
 *
 * A sample is a premultiplied channel in 16 signed bits, with full scale at 255 * 255 / 4, which
 * leaves room for the filter's overshoot. A pixel is two pairs of them: red and blue, then green
 * and alpha. */
#ifndef BMC_IMAGE_SCALE_KERNELS_H
#define BMC_IMAGE_SCALE_KERNELS_H

#include "image/vector.h"

enum {
    BMC_WEIGHT_BITS = 14,
    BMC_TAP_GROUP = 4 /* rows of samples have room for a whole number of such groups of pixels */
};

/* For each pixel of the result, `count` weights that add up to 1 << BMC_WEIGHT_BITS, for the source
 * pixels from `first` on. Those past the source's end have the weight 0. */
typedef struct bmc_taps {
    size_t count; /* a multiple of BMC_TAP_GROUP */
    uint32_t *first;
    int32_t *weights; /* each as the low half of a pair, and twice, like a pixel */
} bmc_taps;

typedef struct bmc_scale_kernels {
    void (*premultiply)(const uint8_t *rgba, size_t width, int32_t *samples);
    /* Makes `width` pixels from one row. */
    void (*blend_across)(const int32_t *samples, const bmc_taps *taps, size_t width, int32_t *out);
    /* Makes one row from `count` rows of `stride` pairs. */
    void (*blend_down)(const int32_t *rows, size_t stride, const int32_t *weights, size_t count,
                       int32_t *out);
} bmc_scale_kernels;

extern const bmc_scale_kernels bmc_scale_kernels_baseline;
extern const bmc_scale_kernels bmc_scale_kernels_avx2; /* the same, on other kinds of CPU */

#endif
