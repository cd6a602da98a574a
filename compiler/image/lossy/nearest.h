/* Finds the cheapest palette entries for a point. Part of kernels.c. */
#ifndef BMC_IMAGE_LOSSY_NEAREST_H
#define BMC_IMAGE_LOSSY_NEAREST_H

#include "image/lossy/kernels.h"

typedef struct query {
    bmc_lanes pair[BMC_FAMILY_PLANES];
    bmc_lanes bit_distance; /* the squared distance that is worth one bit */
    const bmc_pick *tags;
} query;

/* For pixels whose weight is `weight` in all, among which the entry is spelled out `literals`
 * times. */
BMC_VECTOR_INLINE query query_for(const bmc_entries *entries, bmc_colour_point point, bool opaque,
                                  uint32_t weight, uint32_t literals, int32_t bit_price)
{
    uint64_t bit_distance = (uint64_t)bit_price * BMC_COST_DIVISOR * literals / weight;
    query q = {.bit_distance = bmc_all((int32_t)BMC_MIN(bit_distance, INT16_MAX)),
               .tags = entries->tag[opaque]};
    for (unsigned plane = 0; plane < BMC_FAMILY_PLANES; plane++)
        q.pair[plane] = bmc_all(point.pair[plane]);
    return q;
}

BMC_VECTOR_INLINE bmc_lanes picks_from(const bmc_entries *entries, const query *q, uint32_t first,
                                       unsigned planes)
{
    bmc_lanes costs = bmc_dot_pairs(bmc_load(entries->sixteenths + first), q->bit_distance) >> 4;
    for (unsigned plane = 0; plane < planes; plane++) {
        bmc_lanes apart =
            bmc_subtract_pairs(q->pair[plane], bmc_load(entries->pair[plane] + first));
        costs += bmc_dot_pairs(apart, apart);
    }
    return bmc_shift_up(costs, 8) | bmc_load(q->tags + first);
}

BMC_VECTOR_INLINE bmc_pick pick(const bmc_entries *entries, const query *q, unsigned planes)
{
    bmc_lanes best = bmc_all(INT32_MAX);
    for (uint32_t first = 0; first < entries->count; first += BMC_LANES)
        best = bmc_min(best, picks_from(entries, q, first, planes));
    return bmc_least(best);
}

BMC_VECTOR_INLINE void pick_two(const bmc_entries *entries, const query *q, unsigned planes,
                                bmc_pick picked[2])
{
    bmc_lanes best = bmc_all(INT32_MAX), second = best;
    for (uint32_t first = 0; first < entries->count; first += BMC_LANES) {
        bmc_lanes candidates = picks_from(entries, q, first, planes);
        second = bmc_min(second, bmc_max(best, candidates));
        best = bmc_min(best, candidates);
    }
    picked[0] = bmc_least(best);
    picked[1] = bmc_least(bmc_choose(best == picked[0], second, best));
}

#endif
