/* What the inner loops for x86 share. Each is chosen at run time, and has a portable twin. */
#ifndef BMC_IMAGE_AVX2_H
#define BMC_IMAGE_AVX2_H

#if defined(__x86_64__)

#include <immintrin.h>

#define BMC_AVX2 __attribute__((target("avx2")))

/* Of eight 32-bit numbers. */
BMC_AVX2 static inline __m256i bmc_running_sums(__m256i values)
{
    values = _mm256_add_epi32(values, _mm256_slli_si256(values, 4));
    values = _mm256_add_epi32(values, _mm256_slli_si256(values, 8));
    __m256i low_half_moved_up = _mm256_permute2x128_si256(values, values, 8);
    return _mm256_add_epi32(values, _mm256_shuffle_epi32(low_half_moved_up, 0xFF));
}

/* The top bit of each of them. */
BMC_AVX2 static inline unsigned bmc_sign_bits(__m256i values)
{
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(values));
}

#endif

#endif
