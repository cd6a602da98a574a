/* The portable kernels, which define the results. */
#include "image/lossy/kernels.h"

static int32_t error_at(const bmc_canvas *canvas, uint32_t position, uint32_t shown)
{
    uint32_t target = canvas->target[position];
    if ((target ^ shown) & canvas->strict[position])
        return BMC_FORBIDDEN;
    return (int32_t)(bmc_colour_distance(target, shown) * (canvas->weight[position] & 0xFFFF));
}

static void pick_two(const bmc_entries *entries, bmc_query query, bmc_pick best[2])
{
    bmc_pick first = UINT32_MAX, second = UINT32_MAX;
    uint32_t padded = (entries->count + BMC_LANES - 1) / BMC_LANES * BMC_LANES;
    for (uint32_t i = 0; i < padded; i++) {
        uint32_t cost = bmc_colour_distance(query.colour, entries->colour[i]) * query.weight +
                        (uint32_t)entries->price[i] * query.price_share / 256;
        bmc_pick candidate = cost << 8 | entries->tag[query.opaque][i];
        second = BMC_MIN(second, BMC_MAX(first, candidate));
        first = BMC_MIN(first, candidate);
    }
    best[0] = first;
    best[1] = second;
}

static bmc_pick pick(const bmc_entries *entries, bmc_query query)
{
    bmc_pick best[2];
    pick_two(entries, query, best);
    return best[0];
}

/* Takes an offer one vector further, and returns whether it is still worth following. */
static bool advance(const bmc_trellis *trellis, uint32_t start, uint32_t done, bmc_offer *offer)
{
    int32_t error = 0, lag = 0;
    for (uint32_t span = done + 1; span <= done + BMC_LANES; span++) {
        uint32_t node = start + span;
        error += error_at(&trellis->canvas, node - 1, bmc_offer_next(offer));
        int32_t added = error + offer->span_price[span - 1];
        lag = offer->cost + added - trellis->cost[node];
        if (added < BMC_FORBIDDEN && lag < 0) {
            trellis->cost[node] = offer->cost + added;
            trellis->step[node] = offer->step + span;
        }
    }
    offer->cost += error;
    return error <= trellis->error_limit && lag <= trellis->lag_limit;
}

static void relax(const bmc_trellis *trellis, uint32_t start, bmc_offer *offers, size_t count)
{
    uint32_t longest = BMC_MIN(BMC_MAX_MATCH, trellis->canvas.size - start);
    for (uint32_t done = 0; count && done < longest; done += BMC_LANES) {
        size_t alive = 0;
        for (size_t i = 0; i < count; i++)
            if (advance(trellis, start, done, &offers[i]))
                offers[alive++] = offers[i];
        count = alive;
    }
}

static uint32_t coast(const bmc_trellis *trellis, uint32_t node, int32_t limit, int32_t rise)
{
    while (node + BMC_LANES <= trellis->canvas.size) {
        uint32_t hop = BMC_LANES;
        while (hop && trellis->cost[node + hop] > BMC_MIN(trellis->cost[node] + rise, limit))
            hop--;
        if (hop == 0)
            break;
        node += hop;
    }
    return node;
}

static uint32_t first_dearer(const int32_t *cost, uint32_t node, int32_t limit)
{
    while (cost[node] <= limit)
        node++;
    return node;
}

static bool passes(const bmc_trellis *trellis, uint32_t start, uint32_t probe, int32_t source)
{
    const uint32_t *from = trellis->shown + source;
    return error_at(&trellis->canvas, start, from[0]) +
               error_at(&trellis->canvas, start + 1, from[1]) +
               error_at(&trellis->canvas, probe, from[probe - start]) <
           trellis->sift_limit;
}

static unsigned sift_adjacent(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                              int32_t first)
{
    unsigned passed = 0;
    for (unsigned lane = 0; lane < BMC_LANES; lane++)
        passed |= (unsigned)passes(trellis, start, probe, first + (int32_t)lane) << lane;
    return passed;
}

static unsigned sift_scattered(const bmc_trellis *trellis, uint32_t start, uint32_t probe,
                               const int32_t *origins, int32_t lead)
{
    unsigned passed = 0;
    for (unsigned lane = 0; lane < BMC_LANES; lane++) {
        int32_t source = origins[lane] - lead, distance = (int32_t)start - source;
        if (source >= 0 && distance >= 2 && distance <= (int32_t)BMC_MAX_DISTANCE)
            passed |= (unsigned)passes(trellis, start, probe, source) << lane;
    }
    return passed;
}

const bmc_kernels *bmc_kernels_portable(void)
{
    static const bmc_kernels kernels = {pick,  pick_two,      relax,         first_dearer,
                                        coast, sift_adjacent, sift_scattered};
    return &kernels;
}
