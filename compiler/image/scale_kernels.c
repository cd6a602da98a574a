#include "image/scale_kernels.h"

enum { HALF = 1 << (BMC_WEIGHT_BITS - 1) };

static void premultiply(const uint8_t *rgba, size_t width, int16_t *samples)
{
    for (size_t i = 0; i < 4 * width; i++)
        samples[i] = (int16_t)(((i % 4 == 3 ? 255 : rgba[i]) * rgba[i | 3] + 2) >> 2);
}

static int16_t weighted_sum(const int16_t *samples, size_t step, const int16_t *weights,
                            size_t count)
{
    int32_t sum = HALF;
    for (size_t tap = 0; tap < count; tap++)
        sum += samples[tap * step] * weights[tap];
    sum >>= BMC_WEIGHT_BITS;
    return (int16_t)BMC_MAX(INT16_MIN, BMC_MIN(sum, INT16_MAX));
}

static void blend_across(const int16_t *samples, const bmc_taps *taps, size_t width, int16_t *out)
{
    for (size_t x = 0; x < width; x++) {
        for (size_t channel = 0; channel < 4; channel++)
            out[4 * x + channel] = weighted_sum(samples + 4 * (size_t)taps->first[x] + channel, 4,
                                                taps->weights + x * taps->count, taps->count);
    }
}

static void blend_down(const int16_t *rows, size_t stride, const int16_t *weights, size_t count,
                       int16_t *out)
{
    for (size_t i = 0; i < stride; i++)
        out[i] = weighted_sum(rows + i, stride, weights, count);
}

const bmc_scale_kernels *bmc_scale_kernels_portable(void)
{
    static const bmc_scale_kernels kernels = {premultiply, blend_across, blend_down};
    return &kernels;
}

#if defined(__x86_64__)

#include "image/avx2.h"

BMC_AVX2 static inline __m256i load(const int16_t *samples)
{
    return _mm256_loadu_si256((const void *)samples);
}

BMC_AVX2 static void premultiply_avx2(const uint8_t *rgba, size_t width, int16_t *samples)
{
    size_t x = 0;
    for (; x + 4 <= width; x += 4) {
        __m256i pixels = _mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)(rgba + 4 * x)));
        __m256i alpha = _mm256_shufflehi_epi16(_mm256_shufflelo_epi16(pixels, 0xFF), 0xFF);
        pixels = _mm256_blend_epi16(pixels, _mm256_set1_epi16(255), 0x88);
        __m256i product = _mm256_add_epi16(_mm256_mullo_epi16(pixels, alpha), _mm256_set1_epi16(2));
        _mm256_storeu_si256((void *)(samples + 4 * x), _mm256_srli_epi16(product, 2));
    }
    premultiply(rgba + 4 * x, width - x, samples + 4 * x);
}

/* Each half of a vector takes two taps, with their channels paired for one multiply-add. */
BMC_AVX2 static void blend_across_avx2(const int16_t *samples, const bmc_taps *taps, size_t width,
                                       int16_t *out)
{
    const __m256i pair_channels = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15));
    const __m256i spread_weights = _mm256_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1);
    const int16_t *weights = taps->weights;
    for (size_t x = 0, count = taps->count; x < width; x++, weights += count) {
        const int16_t *source = samples + 4 * (size_t)taps->first[x];
        __m256i sums = _mm256_setzero_si256();
        for (size_t tap = 0; tap < count; tap += BMC_TAP_GROUP) {
            __m256i four = _mm256_castsi128_si256(_mm_loadl_epi64((const void *)(weights + tap)));
            __m256i pairs = _mm256_shuffle_epi8(load(source + 4 * tap), pair_channels);
            sums = _mm256_add_epi32(
                sums, _mm256_madd_epi16(pairs, _mm256_permutevar8x32_epi32(four, spread_weights)));
        }
        __m128i sum =
            _mm_add_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
        sum = _mm_srai_epi32(_mm_add_epi32(sum, _mm_set1_epi32(HALF)), BMC_WEIGHT_BITS);
        _mm_storel_epi64((void *)(out + 4 * x), _mm_packs_epi32(sum, sum));
    }
}

BMC_AVX2 static void blend_down_avx2(const int16_t *rows, size_t stride, const int16_t *weights,
                                     size_t count, int16_t *out)
{
    for (size_t i = 0; i < stride; i += 16) {
        __m256i low = _mm256_set1_epi32(HALF), high = low;
        for (size_t tap = 0; tap < count; tap += 2) {
            __m256i upper = load(rows + tap * stride + i);
            __m256i lower = load(rows + (tap + 1) * stride + i);
            __m256i pair = _mm256_broadcastd_epi32(_mm_loadu_si32(weights + tap));
            low =
                _mm256_add_epi32(low, _mm256_madd_epi16(_mm256_unpacklo_epi16(upper, lower), pair));
            high = _mm256_add_epi32(high,
                                    _mm256_madd_epi16(_mm256_unpackhi_epi16(upper, lower), pair));
        }
        _mm256_storeu_si256((void *)(out + i),
                            _mm256_packs_epi32(_mm256_srai_epi32(low, BMC_WEIGHT_BITS),
                                               _mm256_srai_epi32(high, BMC_WEIGHT_BITS)));
    }
}

const bmc_scale_kernels *bmc_scale_kernels_avx2(void)
{
    static const bmc_scale_kernels kernels = {premultiply_avx2, blend_across_avx2, blend_down_avx2};
    return __builtin_cpu_supports("avx2") ? &kernels : NULL;
}

#else

const bmc_scale_kernels *bmc_scale_kernels_avx2(void)
{
    return NULL;
}

#endif
