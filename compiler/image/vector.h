/* Vectors of 32-bit integers, as wide as the CPU's: SSE2, AVX2, NEON, or whatever the compiler
 * makes of them elsewhere. Arithmetic and comparisons are the compiler's own operators; the few
 * operations that it lacks are here. Loops written with them give the same results at any width.
 *
 * A file with such loops is compiled a second time for AVX2, by a twin that defines
 * BMC_VECTOR_TWIN and includes it. bmc_cpu_has_avx2 chooses between the two. */
#ifndef BMC_IMAGE_VECTOR_H
#define BMC_IMAGE_VECTOR_H

#include <string.h>

#include "support/base.h"

/* False also when the environment has BITMAPC_NO_AVX2. */
bool bmc_cpu_has_avx2(void);

#if defined(BMC_VECTOR_TWIN)
#define BMC_FOR_THIS_CPU(name) name##_avx2
#else
#define BMC_FOR_THIS_CPU(name) name##_baseline
#endif

#if defined(BMC_VECTOR_TWIN) && defined(__x86_64__)
#include <immintrin.h>
#define BMC_VECTOR_AVX2
#define BMC_LANES 8u
#define BMC_VECTOR __attribute__((target("avx2,bmi,bmi2")))
#else
#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#else
#pragma GCC diagnostic ignored "-Wpsabi" /* no vector passes from one file to another */
#endif
#define BMC_LANES 4u
#define BMC_VECTOR
#endif

#define BMC_MOST_LANES 8u
/* Inlining also lets constant arguments unroll a function's loops. */
#define BMC_VECTOR_INLINE BMC_VECTOR __attribute__((always_inline)) static inline

typedef int32_t bmc_lanes __attribute__((vector_size(4 * BMC_LANES)));
typedef uint32_t bmc_unsigned_lanes __attribute__((vector_size(4 * BMC_LANES)));
typedef uint16_t bmc_half_lanes __attribute__((vector_size(4 * BMC_LANES)));

/* A pair is two signed 16-bit numbers in one lane. */
static inline int32_t bmc_pair(int32_t low, int32_t high)
{
    return (int32_t)(((uint32_t)low & 0xFFFF) | (uint32_t)high << 16);
}

BMC_VECTOR_INLINE bmc_lanes bmc_load(const void *from)
{
    bmc_lanes values;
    memcpy(&values, from, sizeof values);
    return values;
}

BMC_VECTOR_INLINE void bmc_save(void *to, bmc_lanes values)
{
    memcpy(to, &values, sizeof values);
}

BMC_VECTOR_INLINE bmc_lanes bmc_all(int32_t value)
{
    return (bmc_lanes){0} + value;
}

BMC_VECTOR_INLINE bmc_lanes bmc_lane_numbers(void)
{
    static const int32_t numbers[BMC_MOST_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    return bmc_load(numbers);
}

BMC_VECTOR_INLINE bmc_lanes bmc_shift_up(bmc_lanes values, unsigned bits)
{
    return (bmc_lanes)((bmc_unsigned_lanes)values << bits);
}

BMC_VECTOR_INLINE bmc_lanes bmc_pairs(bmc_lanes low, bmc_lanes high)
{
    return (low & 0xFFFF) | bmc_shift_up(high, 16);
}

BMC_VECTOR_INLINE bmc_lanes bmc_subtract_pairs(bmc_lanes a, bmc_lanes b)
{
    return (bmc_lanes)((bmc_half_lanes)a - (bmc_half_lanes)b);
}

/* `condition` is the result of a comparison. */
BMC_VECTOR_INLINE bmc_lanes bmc_choose(bmc_lanes condition, bmc_lanes yes, bmc_lanes no)
{
#if defined(BMC_VECTOR_AVX2)
    return (bmc_lanes)_mm256_blendv_epi8((__m256i)no, (__m256i)yes, (__m256i)condition);
#else
    return (condition & yes) | (~condition & no);
#endif
}

/* In each lane, low * low + high * high. */
BMC_VECTOR_INLINE bmc_lanes bmc_dot_pairs(bmc_lanes a, bmc_lanes b)
{
#if defined(BMC_VECTOR_AVX2)
    return (bmc_lanes)_mm256_madd_epi16((__m256i)a, (__m256i)b);
#elif defined(__SSE2__)
    return (bmc_lanes)_mm_madd_epi16((__m128i)a, (__m128i)b);
#elif defined(__aarch64__)
    return vpaddq_s32(vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b)),
                      vmull_high_s16((int16x8_t)a, (int16x8_t)b));
#else
    return (bmc_shift_up(a, 16) >> 16) * (bmc_shift_up(b, 16) >> 16) + (a >> 16) * (b >> 16);
#endif
}

BMC_VECTOR_INLINE bmc_lanes bmc_min(bmc_lanes a, bmc_lanes b)
{
#if defined(BMC_VECTOR_AVX2)
    return (bmc_lanes)_mm256_min_epi32((__m256i)a, (__m256i)b);
#elif defined(__aarch64__)
    return vminq_s32(a, b);
#else
    return bmc_choose(a > b, b, a);
#endif
}

BMC_VECTOR_INLINE bmc_lanes bmc_max(bmc_lanes a, bmc_lanes b)
{
#if defined(BMC_VECTOR_AVX2)
    return (bmc_lanes)_mm256_max_epi32((__m256i)a, (__m256i)b);
#elif defined(__aarch64__)
    return vmaxq_s32(a, b);
#else
    return bmc_choose(a > b, a, b);
#endif
}

BMC_VECTOR_INLINE int32_t bmc_least(bmc_lanes values)
{
#if defined(BMC_VECTOR_AVX2)
    values = bmc_min(values, (bmc_lanes)_mm256_permute4x64_epi64((__m256i)values, 0x4E));
    values = bmc_min(values, (bmc_lanes)_mm256_shuffle_epi32((__m256i)values, 0x4E));
    return bmc_min(values, (bmc_lanes)_mm256_shuffle_epi32((__m256i)values, 0xB1))[0];
#elif defined(__aarch64__)
    return vminvq_s32(values);
#else
    values = bmc_min(values, (bmc_lanes){values[2], values[3], values[0], values[1]});
    return bmc_min(values, (bmc_lanes){values[1], values[0], values[3], values[2]})[0];
#endif
}

/* A bit for each lane in which the result of a comparison is true. */
BMC_VECTOR_INLINE unsigned bmc_true_lanes(bmc_lanes condition)
{
#if defined(BMC_VECTOR_AVX2)
    return (unsigned)_mm256_movemask_ps((__m256)condition);
#elif defined(__SSE2__)
    return (unsigned)_mm_movemask_ps((__m128)condition);
#elif defined(__aarch64__)
    return (unsigned)vaddvq_s32(condition & (bmc_lanes){1, 2, 4, 8});
#else
    condition &= (bmc_lanes){1, 2, 4, 8};
    return (unsigned)(condition[0] | condition[1] | condition[2] | condition[3]);
#endif
}

/* Each lane becomes the sum of itself and those before it. */
BMC_VECTOR_INLINE bmc_lanes bmc_running_sums(bmc_lanes values)
{
#if defined(BMC_VECTOR_AVX2)
    values += (bmc_lanes)_mm256_slli_si256((__m256i)values, 4);
    values += (bmc_lanes)_mm256_slli_si256((__m256i)values, 8);
    __m256i low_half_moved_up = _mm256_permute2x128_si256((__m256i)values, (__m256i)values, 8);
    return values + (bmc_lanes)_mm256_shuffle_epi32(low_half_moved_up, 0xFF);
#elif defined(__SSE2__)
    values += (bmc_lanes)_mm_slli_si128((__m128i)values, 4);
    return values + (bmc_lanes)_mm_slli_si128((__m128i)values, 8);
#elif defined(__aarch64__)
    values += vextq_s32(bmc_all(0), values, 3);
    return values + vextq_s32(bmc_all(0), values, 2);
#else
    values += (bmc_lanes){0, values[0], values[1], values[2]};
    return values + (bmc_lanes){0, 0, values[0], values[1]};
#endif
}

/* The words at `indexes`, and the words after those. Loading two at once beats the CPU's gather. */
BMC_VECTOR_INLINE void bmc_gather_two(const int32_t *words, bmc_lanes indexes, bmc_lanes found[2])
{
    typedef int64_t couples __attribute__((vector_size(4 * BMC_LANES)));
    int64_t both[BMC_LANES];
    for (unsigned lane = 0; lane < BMC_LANES; lane++)
        memcpy(&both[lane], words + (uint32_t)indexes[lane], sizeof *both);
#if defined(BMC_VECTOR_AVX2)
    __m256 a = (__m256)(couples){both[0], both[1], both[4], both[5]};
    __m256 b = (__m256)(couples){both[2], both[3], both[6], both[7]};
    found[0] = (bmc_lanes)_mm256_shuffle_ps(a, b, 0x88);
    found[1] = (bmc_lanes)_mm256_shuffle_ps(a, b, 0xDD);
#else
    bmc_lanes a = (bmc_lanes)(couples){both[0], both[1]};
    bmc_lanes b = (bmc_lanes)(couples){both[2], both[3]};
    found[0] = (bmc_lanes){a[0], a[2], b[0], b[2]};
    found[1] = (bmc_lanes){a[1], a[3], b[1], b[3]};
#endif
}

/* Saves two vectors' worth: a lane of `a`, one of `b`, and so on. */
BMC_VECTOR_INLINE void bmc_save_interleaved(int32_t *to, bmc_lanes a, bmc_lanes b)
{
#if defined(BMC_VECTOR_AVX2)
    bmc_save(to, (bmc_lanes){a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]});
    bmc_save(to + BMC_LANES, (bmc_lanes){a[4], b[4], a[5], b[5], a[6], b[6], a[7], b[7]});
#else
    bmc_save(to, (bmc_lanes){a[0], b[0], a[1], b[1]});
    bmc_save(to + BMC_LANES, (bmc_lanes){a[2], b[2], a[3], b[3]});
#endif
}

/* RGBA pixels from the `x`th of a row, red in the low byte. Those past its end are transparent. */
BMC_VECTOR_INLINE bmc_lanes bmc_pixels_in_row(const uint8_t *row, size_t x, size_t width)
{
    uint8_t rest[4 * BMC_LANES];
    row += 4 * x;
    if (x + BMC_LANES > width)
        row = memcpy(memset(rest, 0, sizeof rest), row, 4 * (width - x));
    bmc_lanes pixels = bmc_load(row);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    for (unsigned lane = 0; lane < BMC_LANES; lane++)
        pixels[lane] = (int32_t)__builtin_bswap32((uint32_t)pixels[lane]);
#endif
    return pixels;
}

#endif
