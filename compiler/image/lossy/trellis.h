/* Prices steps through the trellis, a block of spans at a time. Part of kernels.c. */
#ifndef BMC_IMAGE_LOSSY_TRELLIS_H
#define BMC_IMAGE_LOSSY_TRELLIS_H

#include "image/lossy/parse.h"

#define PARTS (BMC_BLOCK / BMC_LANES) /* the vectors of a block */

/* A step to be tried at every span. It shows `period` points, over and over. */
typedef struct offer {
    const int32_t *points;     /* in the trellis's `shown` */
    const int32_t *span_price; /* indexed by span - 1 */
    uint32_t period, phase;    /* `phase` is the next of the points */
    int32_t cost;              /* so far, without the span's price */
    uint32_t step;             /* without the span */
} offer;

/* What the canvas asks for in each lane. */
typedef struct wanted {
    bmc_lanes pair[BMC_FAMILY_PLANES], weight, strict;
} wanted;

BMC_VECTOR_INLINE wanted wanted_from(const bmc_canvas *canvas, size_t position, unsigned planes)
{
    wanted w = {.weight = bmc_load(canvas->weight + position),
                .strict = bmc_load(canvas->strict + position)};
    for (unsigned plane = 0; plane < planes; plane++)
        w.pair[plane] = bmc_load(canvas->target + plane * canvas->pitch + position);
    return w;
}

BMC_VECTOR_INLINE bmc_lanes errors_of(const wanted *w, const int32_t *shown, size_t pitch,
                                      unsigned planes)
{
    bmc_lanes apart = bmc_subtract_pairs(w->pair[0], bmc_load(shown));
    bmc_lanes allowed = (apart & w->strict) == 0, distances = bmc_dot_pairs(apart, apart);
    for (unsigned plane = 1; plane < planes; plane++) {
        apart = bmc_subtract_pairs(w->pair[plane], bmc_load(shown + plane * pitch));
        distances += bmc_dot_pairs(apart, apart);
    }
    return distances * w->weight >> BMC_COST_SHIFT | (~allowed & BMC_FORBIDDEN);
}

/* The offer's next block of points. One that wraps round is put together in `spare`. */
BMC_VECTOR_INLINE const int32_t *next_points(offer *o, int32_t *spare, size_t pitch,
                                             unsigned planes)
{
    const int32_t *points = o->points + o->phase;
    if (__builtin_expect(o->phase + BMC_BLOCK <= o->period, 1)) {
        o->phase = o->phase + BMC_BLOCK < o->period ? o->phase + BMC_BLOCK : 0;
        return points;
    }
    for (unsigned i = 0; i < BMC_BLOCK; i++) {
        for (unsigned plane = 0; plane < planes; plane++)
            spare[plane * pitch + i] = o->points[plane * pitch + o->phase];
        o->phase = o->phase + 1 < o->period ? o->phase + 1 : 0;
    }
    return spare;
}

/* Lowers the cost of each node that an offer from `start` reaches more cheaply. Uses up the offers,
 * of which there are 1 to 64. They advance together, so that the nodes' costs stay in registers and
 * no branch depends on the fate of one offer. */
BMC_VECTOR_INLINE void relax(const bmc_trellis *t, uint32_t start, offer *offers, size_t count,
                             unsigned planes)
{
    uint32_t longest = BMC_MIN(BMC_MAX_MATCH, t->canvas.size - start);
    size_t pitch = t->canvas.pitch;
    uint64_t alive = UINT64_MAX >> (64 - count);
    for (size_t done = 0; alive && done < longest; done += BMC_BLOCK) {
        wanted w[PARTS];
        bmc_lanes best[PARTS], steps[PARTS], spans[PARTS];
        for (size_t part = 0, at = start + done; part < PARTS; part++, at += BMC_LANES) {
            w[part] = wanted_from(&t->canvas, at, planes);
            best[part] = bmc_load(t->cost + at + 1);
            spans[part] = bmc_lane_numbers() + (int32_t)(at + 1 - start);
            steps[part] = bmc_subtract_pairs(bmc_load(t->step + at + 1), spans[part]);
        }
        for (uint64_t left = alive; left; left &= left - 1) {
            offer *o = &offers[__builtin_ctzll(left)];
            const int32_t *shown = next_points(o, t->shown - BMC_CANVAS_LEAD, pitch, planes);
            bmc_lanes errors = bmc_all(0), lags = errors;
            for (size_t part = 0; part < PARTS; part++) {
                bmc_lanes own = errors_of(&w[part], shown + part * BMC_LANES, pitch, planes);
                errors = bmc_running_sums(own) + errors[BMC_LANES - 1];
                bmc_lanes added = errors + bmc_load(o->span_price + done + part * BMC_LANES);
                bmc_lanes costs = added + o->cost;
                lags = costs - best[part];
                bmc_lanes better = (lags < 0) & (added < BMC_FORBIDDEN);
                steps[part] = bmc_choose(better, bmc_all((int32_t)o->step), steps[part]);
                best[part] += lags & better;
            }
            o->cost += errors[BMC_LANES - 1];
            unsigned stops = bmc_true_lanes((lags > t->lag_limit) | (errors > t->error_limit));
            alive ^= left & -left & -(uint64_t)(stops >> (BMC_LANES - 1));
        }
        for (size_t part = 0, at = start + done; part < PARTS; part++, at += BMC_LANES) {
            bmc_save(t->cost + at + 1, best[part]);
            bmc_save(t->step + at + 1,
                     (bmc_lanes)((bmc_half_lanes)steps[part] + (bmc_half_lanes)spans[part]));
        }
    }
}

/* A bit for each of a block of costs that is over the limit. */
BMC_VECTOR_INLINE unsigned dearer_than(const int32_t *costs, int32_t limit)
{
    unsigned dearer = 0;
    for (unsigned lane = 0; lane < BMC_BLOCK; lane += BMC_LANES)
        dearer |= bmc_true_lanes(bmc_load(costs + lane) > limit) << lane;
    return dearer;
}

/* Hops from `node` to the farthest of the next block that costs at most `rise` more, and at most
 * `limit`, until there is none or it would look beyond the canvas. */
BMC_VECTOR_INLINE uint32_t coast(const bmc_trellis *t, uint32_t node, int32_t limit, int32_t rise)
{
    while (node + BMC_BLOCK <= t->canvas.size) {
        unsigned near = dearer_than(t->cost + node + 1, BMC_MIN(t->cost[node] + rise, limit)) ^
                        ((1u << BMC_BLOCK) - 1);
        if (near == 0)
            break;
        node += bmc_top_bit(near) + 1;
    }
    return node;
}

/* The first node from `node` on that costs more than `limit`. There must be one. */
BMC_VECTOR_INLINE uint32_t first_dearer(const int32_t *cost, uint32_t node, int32_t limit)
{
    for (;; node += BMC_BLOCK) {
        unsigned dearer = dearer_than(cost + node, limit);
        if (dearer)
            return node + (uint32_t)__builtin_ctz(dearer);
    }
}

#endif
