/* Finds the cheapest way through the trellis. Part of kernels.c.
 *
 * What a match shows depends on the choices before it. So before trying the steps from a node, the
 * search paints the best way to that node, and every error that it prices is the real one. */
#ifndef BMC_IMAGE_LOSSY_SEARCH_H
#define BMC_IMAGE_LOSSY_SEARCH_H

#include "image/lossy/nearest.h"
#include "image/lossy/sift.h"
#include "image/lossy/trellis.h"

#define CHEAPEST_MATCH 20 /* in bits, like the next two */
/* No step starts from a node if one soon after costs at most IDLE_STEP more, and at most IDLE_DRIFT
 * more than the node after the last start: whatever reached it can as well go on. */
#define IDLE_STEP 4
#define IDLE_DRIFT 10

#define MAX_COST (1 << 29)
#define MAX_BLOCKS (1 + BMC_MAX_EDGES * BMC_MAX_EDGE_BLOCKS)

/* Where runs keep their points in the lead of `shown`, between relax's block and sifting's. */
enum { LITERAL_RUN = -3 * (int)BMC_BLOCK, PLAIN_RUN = -2 * (int)BMC_BLOCK };

/* Blocks of places where a match might come from, with a bit for each that is worth trying. */
typedef struct sifted {
    const int32_t *origins[MAX_BLOCKS];
    int32_t lead[MAX_BLOCKS]; /* a source is its origin less this */
    unsigned count;
    uint64_t passed;
} sifted;

BMC_VECTOR_INLINE void paint_step(const bmc_search *s, uint32_t from, uint32_t to, unsigned planes)
{
    uint32_t step = s->trellis.step[to], value = step >> 16;
    int32_t *shown = s->trellis.shown + from;
    size_t pitch = s->trellis.canvas.pitch;
    if (step & BMC_STEP_LITERAL)
        bmc_fill_words(shown, to - from, &s->entries->pair[0][value], 256, pitch, planes);
    else
        bmc_copy_words(shown, to - from, value, pitch, planes);
}

/* Walks back to where the way to `node` leaves the painted one, and repaints from there. */
BMC_VECTOR_INLINE void paint_way(bmc_search *s, uint32_t node, unsigned planes)
{
    uint32_t depth = s->depth, steps = 0;
    for (uint32_t at = node;; at -= s->trellis.step[at] & BMC_STEP_SPAN, steps++) {
        while (s->path[depth] > at)
            depth--;
        if (s->path[depth] == at)
            break;
    }
    s->depth = depth + steps;
    for (uint32_t i = s->depth; i > depth; i--, node -= s->trellis.step[node] & BMC_STEP_SPAN)
        s->path[i] = node;
    for (; depth < s->depth; depth++)
        paint_step(s, s->path[depth], s->path[depth + 1], planes);
}

/* A run is part of the literal's step, as the best way to the next node may end otherwise. */
BMC_VECTOR_INLINE offer literal_offer(const bmc_search *s, uint32_t node, unsigned planes)
{
    const bmc_canvas *canvas = &s->trellis.canvas;
    uint32_t entry = 0;
    if (canvas->source[node]) {
        query q =
            query_for(s->entries, bmc_colour_point_at(canvas->target + node, canvas->pitch, planes),
                      canvas->strict[node], (uint32_t)canvas->weight[node], 1, s->bit_price);
        entry = bmc_pick_entry(pick(s->entries, &q, planes));
    }
    int32_t *points = s->trellis.shown + LITERAL_RUN;
    bmc_fill_words(points, BMC_BLOCK, &s->entries->pair[0][entry], 256, canvas->pitch, planes);
    int32_t cost = s->trellis.cost[node] + s->entries->sixteenths[entry] * s->bit_price / 16;
    return (offer){points, s->prices->literal, BMC_BLOCK, 0, cost, entry << 16 | BMC_STEP_LITERAL};
}

BMC_VECTOR_INLINE offer run_offer(const bmc_search *s, uint32_t node, unsigned planes)
{
    int32_t *shown = s->trellis.shown, cost = s->trellis.cost[node] + s->prices->distance[0];
    size_t pitch = s->trellis.canvas.pitch;
    bmc_fill_words(shown + PLAIN_RUN, BMC_BLOCK, shown + node - 1, pitch, pitch, planes);
    return (offer){shown + PLAIN_RUN, s->prices->match, BMC_BLOCK, 0, cost, 1 << 16};
}

BMC_VECTOR_INLINE offer match_offer(const bmc_search *s, uint32_t node, uint32_t distance)
{
    int32_t cost = s->trellis.cost[node] + s->prices->distance[bmc_distance_symbol(distance).code];
    return (offer){
        s->trellis.shown + node - distance, s->prices->match, distance, 0, cost, distance << 16};
}

BMC_VECTOR_INLINE void note_sifted(sifted *found, const int32_t *origins, int32_t lead,
                                   uint64_t passed)
{
    found->origins[found->count] = origins;
    found->lead[found->count] = lead;
    found->passed |= passed << (BMC_BLOCK * found->count++);
}

BMC_VECTOR_INLINE void sift_row_above(const bmc_search *s, const sieve *test, sifted *found)
{
    static const int32_t block[BMC_BLOCK] = {0, 1, 2, 3, 4, 5, 6, 7};
    int32_t first = (int32_t)test->start - (int32_t)(s->trellis.canvas.stride + BMC_BLOCK / 2);
    if (first > -(int32_t)BMC_BLOCK)
        note_sifted(found, block, -first, sift_adjacent(&s->trellis, test, first));
}

BMC_VECTOR_INLINE void sift_like_edges(bmc_search *s, const sieve *test, sifted *found)
{
    uint32_t node = test->start, end = BMC_MIN(node + BMC_MAX_MATCH, s->trellis.canvas.size);
    while (s->next_edge->position <= node)
        s->next_edge++;
    const bmc_edge *edge = s->next_edge;
    for (uint32_t e = 0; e < s->edges && edge->position < end; e++, edge++) {
        int32_t lead = (int32_t)(edge->position - node);
        for (uint32_t block = 1; block <= s->edge_blocks; block++) {
            const int32_t *origins = s->origins + edge->rank - block * BMC_BLOCK;
            note_sifted(found, origins, lead, sift_scattered(&s->trellis, test, origins, lead));
        }
    }
}

/* Adds the matches, runs apart, that are worth trying, and returns the end of the offers. */
BMC_VECTOR_INLINE offer *add_matches(bmc_search *s, uint32_t node, offer *next)
{
    /* A match is of use only if it gets beyond what is already reached as cheaply. */
    int32_t limit = s->trellis.cost[node] + CHEAPEST_MATCH * s->bit_price;
    uint32_t probe = first_dearer(s->trellis.cost, node + BMC_MIN_MATCH, limit) - 1;
    sieve test = sieve_for(&s->trellis.canvas, node, probe);
    sifted found;
    found.passed = found.count = 0;
    sift_row_above(s, &test, &found);
    sift_like_edges(s, &test, &found);
    for (uint64_t left = found.passed; left; left &= left - 1) {
        unsigned bit = (unsigned)__builtin_ctzll(left), block = bit / BMC_BLOCK;
        int32_t source = found.origins[block][bit % BMC_BLOCK] - found.lead[block];
        if (source >= 0 && source + 1 < (int32_t)node)
            *next++ = match_offer(s, node, node - (uint32_t)source);
    }
    return next;
}

BMC_VECTOR_INLINE void offer_steps(bmc_search *s, uint32_t node, unsigned planes)
{
    offer offers[2 + MAX_BLOCKS * BMC_BLOCK], *next = offers;
    *next++ = literal_offer(s, node, planes);
    paint_way(s, node, planes);
    if (node > 0)
        *next++ = run_offer(s, node, planes);
    next = add_matches(s, node, next);
    relax(&s->trellis, node, offers, (size_t)(next - offers), planes);
}

/* Only differences matter, so costs are brought down before they can overflow. */
static inline void lower_costs(int32_t *ahead)
{
    for (uint32_t i = 0; i < BMC_CANVAS_MARGIN; i++)
        ahead[i] -= ahead[i] == BMC_UNREACHED ? 0 : MAX_COST / 2;
}

BMC_VECTOR_INLINE void find_way(bmc_search *search, unsigned planes)
{
    bmc_search s = *search; /* so that the compiler knows that no store changes it */
    int32_t *cost = s.trellis.cost;
    int32_t idle_step = IDLE_STEP * s.bit_price, idle_drift = IDLE_DRIFT * s.bit_price;
    uint32_t size = s.trellis.canvas.size;
    for (uint32_t node = 0; node < size;) {
        if (cost[node] > MAX_COST)
            lower_costs(cost + node);
        offer_steps(&s, node, planes);
        node = coast(&s.trellis, node + 1, cost[node + 1] + idle_drift, idle_step);
    }
    paint_way(&s, size, planes);
    search->depth = s.depth;
}

#endif
