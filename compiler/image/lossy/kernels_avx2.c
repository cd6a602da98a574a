/* The kernels for x86 CPUs with AVX2. kernels.c states in plain C what each computes. */
#include "image/lossy/kernels.h"

#if defined(__x86_64__)

#include "image/avx2.h"

typedef __m256i lanes;

BMC_AVX2 static inline lanes load(const void *from)
{
    return _mm256_loadu_si256(from);
}

BMC_AVX2 static inline lanes all(uint32_t value)
{
    return _mm256_set1_epi32((int32_t)value);
}

BMC_AVX2 static inline lanes lane_numbers(void)
{
    return _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
}

BMC_AVX2 static inline lanes differences(lanes a, lanes b)
{
    return _mm256_or_si256(_mm256_subs_epu8(a, b), _mm256_subs_epu8(b, a));
}

BMC_AVX2 static inline lanes weighted_squares(lanes apart, lanes weights)
{
    lanes limited = _mm256_min_epu8(apart, _mm256_set1_epi8(127));
    return _mm256_madd_epi16(_mm256_maddubs_epi16(limited, limited), weights);
}

BMC_AVX2 static inline lanes weighted_errors(lanes wanted, lanes shown, lanes weights, lanes strict)
{
    lanes apart = differences(wanted, shown);
    lanes errors =
        _mm256_or_si256(weighted_squares(apart, weights), _mm256_and_si256(apart, strict));
    return _mm256_min_epu32(errors, all(BMC_FORBIDDEN));
}

BMC_AVX2 static inline lanes errors_at(const bmc_canvas *canvas, uint32_t position, lanes shown)
{
    return weighted_errors(all(canvas->target[position]), shown, all(canvas->weight[position]),
                           all(canvas->strict[position]));
}

/* The least value, in every lane. */
BMC_AVX2 static inline lanes least(lanes values)
{
    values = _mm256_min_epu32(values, _mm256_permute2x128_si256(values, values, 1));
    values = _mm256_min_epu32(values, _mm256_shuffle_epi32(values, 0x4E));
    return _mm256_min_epu32(values, _mm256_shuffle_epi32(values, 0xB1));
}

BMC_AVX2 static inline lanes picks_from(const bmc_entries *entries, bmc_query query, uint32_t first)
{
    lanes errors = weighted_squares(differences(all(query.colour), load(entries->colour + first)),
                                    all(bmc_paired_weight(256 * query.weight)));
    lanes prices = _mm256_mullo_epi32(load(entries->price + first), all(query.price_share));
    lanes costs = _mm256_andnot_si256(all(255), _mm256_add_epi32(errors, prices));
    return _mm256_or_si256(costs, load(entries->tag[query.opaque] + first));
}

BMC_AVX2 static bmc_pick pick(const bmc_entries *entries, bmc_query query)
{
    lanes best = all(UINT32_MAX);
    for (uint32_t first = 0; first < entries->count; first += BMC_LANES)
        best = _mm256_min_epu32(best, picks_from(entries, query, first));
    return (bmc_pick)_mm256_cvtsi256_si32(least(best));
}

BMC_AVX2 static void pick_two(const bmc_entries *entries, bmc_query query, bmc_pick picked[2])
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

BMC_AVX2 static inline lanes next_colours(bmc_offer *offer)
{
    if (__builtin_expect(offer->phase + BMC_LANES > offer->period, 0)) {
        uint32_t colours[BMC_LANES];
        for (unsigned lane = 0; lane < BMC_LANES; lane++)
            colours[lane] = bmc_offer_next(offer);
        return load(colours);
    }
    lanes colours = load(offer->colours + offer->phase);
    offer->phase = offer->phase + BMC_LANES < offer->period ? offer->phase + BMC_LANES : 0;
    return colours;
}

/* All offers advance together, so that the nodes' costs stay in registers and no branch depends on
 * the fate of one offer. */
BMC_AVX2 static void relax(const bmc_trellis *trellis, uint32_t start, bmc_offer *offers,
                           size_t count)
{
    const bmc_canvas *canvas = &trellis->canvas;
    uint32_t longest = BMC_MIN(BMC_MAX_MATCH, canvas->size - start);
    lanes error_limit = all((uint32_t)trellis->error_limit);
    lanes lag_limit = all((uint32_t)trellis->lag_limit);
    uint64_t alive = UINT64_MAX >> (64 - count);
    for (size_t done = 0; alive && done < longest; done += BMC_LANES) {
        size_t first = start + done;
        lanes target = load(canvas->target + first), weight = load(canvas->weight + first);
        lanes strict = load(canvas->strict + first), best = load(trellis->cost + first + 1);
        lanes spans = _mm256_add_epi32(lane_numbers(), all((uint32_t)done + 1));
        lanes steps = _mm256_sub_epi32(load(trellis->step + first + 1), spans);
        for (uint64_t left = alive; left; left &= left - 1) {
            bmc_offer *offer = &offers[__builtin_ctzll(left)];
            lanes errors =
                bmc_running_sums(weighted_errors(target, next_colours(offer), weight, strict));
            lanes added = _mm256_add_epi32(errors, load(offer->span_price + done));
            lanes costs = _mm256_add_epi32(added, all((uint32_t)offer->cost));
            lanes stop = _mm256_cmpgt_epi32(_mm256_sub_epi32(costs, best), lag_limit);
            stop = _mm256_or_si256(stop, _mm256_cmpgt_epi32(errors, error_limit));

            lanes forbidden = _mm256_cmpgt_epi32(added, all(BMC_FORBIDDEN - 1));
            costs = _mm256_or_si256(costs, _mm256_srli_epi32(forbidden, 1));
            steps = _mm256_blendv_epi8(steps, all(offer->step), _mm256_cmpgt_epi32(best, costs));
            best = _mm256_min_epi32(best, costs);

            offer->cost += _mm256_extract_epi32(errors, BMC_LANES - 1);
            alive ^= left & -left & -(uint64_t)(bmc_sign_bits(stop) >> (BMC_LANES - 1));
        }
        _mm256_storeu_si256((lanes *)(trellis->cost + first + 1), best);
        _mm256_storeu_si256((lanes *)(trellis->step + first + 1), _mm256_add_epi32(steps, spans));
    }
}

BMC_AVX2 static uint32_t coast(const bmc_trellis *trellis, uint32_t node, int32_t limit,
                               int32_t rise)
{
    while (node + BMC_LANES <= trellis->canvas.size) {
        lanes too_dear = all((uint32_t)BMC_MIN(trellis->cost[node] + rise, limit) + 1);
        unsigned near = bmc_sign_bits(_mm256_cmpgt_epi32(too_dear, load(trellis->cost + node + 1)));
        if (near == 0)
            break;
        node += bmc_top_bit(near) + 1;
    }
    return node;
}

BMC_AVX2 static uint32_t first_dearer(const int32_t *cost, uint32_t node, int32_t limit)
{
    for (;; node += BMC_LANES) {
        unsigned dearer =
            bmc_sign_bits(_mm256_cmpgt_epi32(load(cost + node), all((uint32_t)limit)));
        if (dearer)
            return node + (uint32_t)__builtin_ctz(dearer);
    }
}

BMC_AVX2 static inline unsigned passing(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                                        lanes first, lanes second, lanes probed)
{
    lanes errors = _mm256_add_epi32(errors_at(&trellis->canvas, start, first),
                                    errors_at(&trellis->canvas, start + 1, second));
    errors = _mm256_add_epi32(errors, errors_at(&trellis->canvas, probe, probed));
    return bmc_sign_bits(_mm256_cmpgt_epi32(all((uint32_t)trellis->sift_limit), errors));
}

BMC_AVX2 static unsigned sift_adjacent(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                                       int32_t first)
{
    const uint32_t *from = trellis->shown + first;
    return passing(trellis, start, probe, load(from), load(from + 1), load(from + (probe - start)));
}

BMC_AVX2 static unsigned sift_scattered(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                                        const int32_t *origins, int32_t lead)
{
    lanes sources = _mm256_sub_epi32(load(origins), all((uint32_t)lead));
    uint32_t earliest = start - BMC_MIN(start, BMC_MAX_DISTANCE);
    lanes usable = _mm256_and_si256(_mm256_cmpgt_epi32(sources, all(earliest - 1)),
                                    _mm256_cmpgt_epi32(all(start - 1), sources));
    sources = _mm256_and_si256(sources, usable);
    const int *shown = (const int *)trellis->shown;
    return bmc_sign_bits(usable) &
           passing(trellis, start, probe, _mm256_i32gather_epi32(shown, sources, 4),
                   _mm256_i32gather_epi32(shown + 1, sources, 4),
                   _mm256_i32gather_epi32(shown + (probe - start), sources, 4));
}

const bmc_kernels *bmc_kernels_avx2(void)
{
    static const bmc_kernels kernels = {pick,  pick_two,      relax,         first_dearer,
                                        coast, sift_adjacent, sift_scattered};
    return __builtin_cpu_supports("avx2") ? &kernels : NULL;
}

#else

const bmc_kernels *bmc_kernels_avx2(void)
{
    return NULL;
}

#endif
