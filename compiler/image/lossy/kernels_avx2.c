/* The kernels for x86 CPUs with AVX2. kernels.c states in plain C what each computes. */
#include "image/lossy/kernels.h"

#if defined(__x86_64__)

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

typedef __m256i lanes;

AVX2 static inline lanes load(const void *from)
{
    return _mm256_loadu_si256(from);
}

AVX2 static inline lanes all(uint32_t value)
{
    return _mm256_set1_epi32((int32_t)value);
}

AVX2 static inline lanes lane_numbers(void)
{
    return _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
}

AVX2 static inline unsigned lane_bits(lanes mask)
{
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(mask));
}

AVX2 static inline lanes weighted_errors(lanes wanted, lanes shown, lanes weights, lanes strict)
{
    lanes apart = _mm256_or_si256(_mm256_subs_epu8(wanted, shown), _mm256_subs_epu8(shown, wanted));
    lanes limited = _mm256_min_epu8(apart, _mm256_set1_epi8(127));
    lanes errors = _mm256_madd_epi16(_mm256_maddubs_epi16(limited, limited), weights);
    return _mm256_min_epu32(_mm256_or_si256(errors, _mm256_and_si256(apart, strict)),
                            all(BMC_FORBIDDEN));
}

AVX2 static inline lanes errors_at(const bmc_canvas *canvas, uint32_t position, lanes shown)
{
    return weighted_errors(all(canvas->target[position]), shown, all(canvas->weight[position]),
                           all(canvas->strict[position]));
}

/* The least value, in every lane. */
AVX2 static inline lanes least(lanes values)
{
    values = _mm256_min_epu32(values, _mm256_permute2x128_si256(values, values, 1));
    values = _mm256_min_epu32(values, _mm256_shuffle_epi32(values, 0x4E));
    return _mm256_min_epu32(values, _mm256_shuffle_epi32(values, 0xB1));
}

AVX2 static inline lanes running_sums(lanes values)
{
    values = _mm256_add_epi32(values, _mm256_slli_si256(values, 4));
    values = _mm256_add_epi32(values, _mm256_slli_si256(values, 8));
    lanes low_half_moved_up = _mm256_permute2x128_si256(values, values, 8);
    return _mm256_add_epi32(values, _mm256_shuffle_epi32(low_half_moved_up, 0xFF));
}

AVX2 static inline lanes picks_from(const bmc_entries *entries, bmc_query query, uint32_t first)
{
    lanes prices = load(entries->price + first);
    lanes costs = weighted_errors(all(query.colour), load(entries->colour + first),
                                  all(bmc_paired_weight(query.weight)), all(query.strict));
    lanes shares = _mm256_srli_epi32(_mm256_mullo_epi32(prices, all(query.price_share)), 8);
    shares = _mm256_or_si256(shares, _mm256_and_si256(prices, all(BMC_FORBIDDEN)));
    costs = _mm256_min_epu32(_mm256_add_epi32(costs, shares), all(BMC_NO_PICK_COST));
    return _mm256_or_si256(_mm256_slli_epi32(costs, 8),
                           _mm256_add_epi32(lane_numbers(), all(first)));
}

AVX2 static bmc_pick pick(const bmc_entries *entries, bmc_query query)
{
    lanes best = all(UINT32_MAX);
    for (uint32_t first = 0; first < entries->count; first += BMC_LANES)
        best = _mm256_min_epu32(best, picks_from(entries, query, first));
    return (bmc_pick)_mm256_cvtsi256_si32(least(best));
}

AVX2 static void pick_two(const bmc_entries *entries, bmc_query query, bmc_pick picked[2])
{
    lanes best = all(UINT32_MAX), second = best;
    for (uint32_t first = 0; first < entries->count; first += BMC_LANES) {
        lanes candidates = picks_from(entries, query, first);
        second = _mm256_min_epu32(second, _mm256_max_epu32(best, candidates));
        best = _mm256_min_epu32(best, candidates);
    }
    lanes winner = least(best);
    lanes others = _mm256_blendv_epi8(best, second, _mm256_cmpeq_epi32(best, winner));
    picked[0] = (bmc_pick)_mm256_cvtsi256_si32(winner);
    picked[1] = (bmc_pick)_mm256_cvtsi256_si32(least(others));
}

AVX2 static void offer(const bmc_trellis *trellis, const bmc_offer *match)
{
    const bmc_trellis t = *trellis; /* a copy that stores cannot alias stays in registers */
    uint32_t start = match->start, distance = match->distance;
    lanes shown = all(match->colour), error_before = all(0), base = all((uint32_t)match->cost);
    lanes steps = _mm256_add_epi32(all(match->step + 1), lane_numbers());
    size_t end = BMC_MIN(start + BMC_MAX_MATCH, t.canvas.size);
    size_t first = start;
    do {
        if (distance >= BMC_LANES) {
            shown = load(t.shown + first - distance);
            _mm256_storeu_si256((lanes *)(t.shown + first), shown);
        } else if (distance > 1) {
            bmc_copy_lanes(t.shown + first, distance);
            shown = load(t.shown + first);
        }
        lanes errors = running_sums(weighted_errors(load(t.canvas.target + first), shown,
                                                    load(t.canvas.weight + first),
                                                    load(t.canvas.strict + first)));
        lanes stop = _mm256_cmpgt_epi32(errors, all((uint32_t)t.error_limit));
        errors = _mm256_add_epi32(errors, error_before);
        error_before = _mm256_permutevar8x32_epi32(errors, all(BMC_LANES - 1));

        lanes added = _mm256_add_epi32(errors, load(t.length_price + (first - start)));
        lanes costs = _mm256_add_epi32(added, base), known = load(t.cost + first + 1);
        lanes better = _mm256_and_si256(_mm256_cmpgt_epi32(all(BMC_FORBIDDEN), added),
                                        _mm256_cmpgt_epi32(known, costs));
        _mm256_storeu_si256((lanes *)(t.cost + first + 1),
                            _mm256_blendv_epi8(known, costs, better));
        _mm256_storeu_si256((lanes *)(t.step + first + 1),
                            _mm256_blendv_epi8(load(t.step + first + 1), steps, better));

        lanes lags = _mm256_sub_epi32(costs, known);
        stop = _mm256_or_si256(stop, _mm256_cmpgt_epi32(lags, all((uint32_t)t.lag_limit)));
        if (lane_bits(stop) >> (BMC_LANES - 1))
            return;
        steps = _mm256_add_epi32(steps, all(BMC_LANES));
        first += BMC_LANES;
    } while (first < end);
}

AVX2 static uint32_t first_dearer(const int32_t *cost, uint32_t node, int32_t limit)
{
    for (;; node += BMC_LANES) {
        unsigned dearer = lane_bits(_mm256_cmpgt_epi32(load(cost + node), all((uint32_t)limit)));
        if (dearer)
            return node + (uint32_t)__builtin_ctz(dearer);
    }
}

AVX2 static inline unsigned passing(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                                    lanes first, lanes second, lanes probed)
{
    lanes errors = _mm256_add_epi32(errors_at(&trellis->canvas, start, first),
                                    errors_at(&trellis->canvas, start + 1, second));
    errors = _mm256_add_epi32(errors, errors_at(&trellis->canvas, probe, probed));
    return lane_bits(_mm256_cmpgt_epi32(all((uint32_t)trellis->sift_limit), errors));
}

AVX2 static unsigned sift_adjacent(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                                   int32_t first)
{
    const uint32_t *from = trellis->shown + first;
    return passing(trellis, start, probe, load(from), load(from + 1), load(from + (probe - start)));
}

AVX2 static unsigned sift_scattered(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                                    const int32_t *origins, int32_t lead)
{
    lanes sources = _mm256_sub_epi32(load(origins), all((uint32_t)lead));
    uint32_t earliest = start - BMC_MIN(start, BMC_MAX_DISTANCE);
    lanes usable = _mm256_and_si256(_mm256_cmpgt_epi32(sources, all(earliest - 1)),
                                    _mm256_cmpgt_epi32(all(start - 1), sources));
    sources = _mm256_and_si256(sources, usable);
    const int *shown = (const int *)trellis->shown;
    return lane_bits(usable) & passing(trellis, start, probe,
                                       _mm256_i32gather_epi32(shown, sources, 4),
                                       _mm256_i32gather_epi32(shown + 1, sources, 4),
                                       _mm256_i32gather_epi32(shown + (probe - start), sources, 4));
}

const bmc_kernels *bmc_kernels_avx2(void)
{
    static const bmc_kernels kernels = {pick,         pick_two,      offer,
                                        first_dearer, sift_adjacent, sift_scattered};
    return __builtin_cpu_supports("avx2") ? &kernels : NULL;
}

#else

const bmc_kernels *bmc_kernels_avx2(void)
{
    return NULL;
}

#endif
