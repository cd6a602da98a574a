/* The portable kernels, which define the results. */
#include "image/lossy/kernels.h"

static int32_t weighted_error(uint32_t wanted, uint32_t shown, uint32_t weight, uint32_t strict)
{
    if ((wanted ^ shown) & strict)
        return BMC_FORBIDDEN;
    return (int32_t)(bmc_colour_distance(wanted, shown) * weight);
}

static int32_t error_at(const bmc_canvas *canvas, uint32_t position, uint32_t shown)
{
    return weighted_error(canvas->target[position], shown, canvas->weight[position] & 0xFFFF,
                          canvas->strict[position]);
}

static void pick_two(const bmc_entries *entries, bmc_query query, bmc_pick best[2])
{
    best[0] = best[1] = UINT32_MAX;
    uint32_t padded = (entries->count + BMC_LANES - 1) / BMC_LANES * BMC_LANES;
    for (uint32_t i = 0; i < padded; i++) {
        uint32_t price = (uint32_t)entries->price[i];
        uint32_t cost =
            (uint32_t)weighted_error(query.colour, entries->colour[i], query.weight, query.strict);
        cost += (price * query.price_share >> 8) | (price & BMC_FORBIDDEN);
        bmc_pick candidate = BMC_MIN(cost, BMC_NO_PICK_COST) << 8 | i;
        best[1] = BMC_MIN(best[1], BMC_MAX(best[0], candidate));
        best[0] = BMC_MIN(best[0], candidate);
    }
}

static bmc_pick pick(const bmc_entries *entries, bmc_query query)
{
    bmc_pick best[2];
    pick_two(entries, query, best);
    return best[0];
}

static void offer(const bmc_trellis *trellis, const bmc_offer *match)
{
    int32_t error = 0;
    for (uint32_t done = 0; done < BMC_MAX_MATCH; done += BMC_LANES) {
        uint32_t first = match->start + done;
        int32_t error_before = error, lag = 0;
        if (match->distance > 1)
            bmc_copy_lanes(trellis->shown + first, match->distance);
        for (uint32_t lane = 0; lane < BMC_LANES; lane++) {
            uint32_t position = first + lane;
            error += error_at(&trellis->canvas, position,
                              match->distance > 1 ? trellis->shown[position] : match->colour);
            int32_t added = error + trellis->length_price[done + lane];
            lag = match->cost + added - trellis->cost[position + 1];
            if (added < BMC_FORBIDDEN && lag < 0) {
                trellis->cost[position + 1] = match->cost + added;
                trellis->step[position + 1] = match->step + done + lane + 1;
            }
        }
        if (error - error_before > trellis->error_limit || lag > trellis->lag_limit ||
            first + BMC_LANES >= trellis->canvas.size)
            return;
    }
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
    static const bmc_kernels kernels = {pick,         pick_two,      offer,
                                        first_dearer, sift_adjacent, sift_scattered};
    return &kernels;
}
