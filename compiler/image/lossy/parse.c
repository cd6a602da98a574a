/* What a match shows depends on the choices before it. So before trying the steps from a node, the
 * parser paints the best way to that node, and every error that it prices is the real one. */
#include "image/lossy/parse.h"

#include <string.h>

/* In bits. See bmc_trellis for the limits. */
#define ERROR_LIMIT 40
#define LAG_LIMIT 16
#define SIFT_LIMIT 20
#define CHEAPEST_MATCH 16
/* In half bits: no step starts from a node if the next is this near in cost to it, and that near to
 * the cheapest since the last start. Whatever reached it can as well go on. */
#define IDLE_STEP 4
#define IDLE_DRIFT 8

#define UNREACHED (1 << 30)
#define MAX_COST (1 << 29)

/* A step is a match, a literal, or a literal and a run of it. The high half holds the distance or
 * the entry; the low bits hold the length of the match or run. */
#define STEP_LITERAL 0x8000u
#define STEP_LENGTH 0x1FFu

typedef struct search {
    bmc_trellis trellis;
    const bmc_kernels *kernels;
    const bmc_entries *entries;
    const bmc_prices *prices;
    const int32_t *origins;
    const bmc_edge *next_edge;
    bmc_effort effort;
    int32_t bit_price;
    uint32_t *path; /* the nodes of the painted way */
    uint32_t depth; /* the index of its last */
} search;

bool bmc_parser_reserve(bmc_parser *parser, bmc_arena *arena, size_t positions)
{
    size_t padded = positions + BMC_CANVAS_MARGIN;
    parser->cost = BMC_NEW(arena, int32_t, padded);
    parser->step = BMC_NEW(arena, uint32_t, padded);
    parser->shown = BMC_NEW(arena, uint32_t, BMC_LANES + padded);
    parser->path = BMC_NEW(arena, uint32_t, positions + 1);
    parser->tokens.items = BMC_NEW(arena, bmc_token, positions);
    return parser->cost && parser->step && parser->shown && parser->path && parser->tokens.items &&
           bmc_edges_reserve(&parser->edges, arena, positions);
}

static uint32_t step_span(uint32_t step)
{
    return (step & STEP_LENGTH) + (step & STEP_LITERAL ? 1 : 0);
}

/* May paint up to a vector too far, into what is scratch. */
static void paint_step(const search *s, uint32_t from, uint32_t to)
{
    uint32_t step = s->trellis.step[to], value = step >> 16, *shown = s->trellis.shown;
    if (!(step & STEP_LITERAL) && value > 1) {
        for (; from < to; from += BMC_LANES)
            bmc_copy_lanes(shown + from, value);
        return;
    }
    uint32_t colour = step & STEP_LITERAL ? s->entries->colour[value] : shown[from - 1];
    for (uint32_t *at = shown + from; at < shown + to; at += BMC_LANES)
        for (unsigned lane = 0; lane < BMC_LANES; lane++)
            at[lane] = colour;
}

/* Walks back to where the way to `node` leaves the painted one, and repaints from there. */
static void paint_way(search *s, uint32_t node)
{
    uint32_t depth = s->depth, steps = 0;
    for (uint32_t at = node;; at -= step_span(s->trellis.step[at]), steps++) {
        while (s->path[depth] > at)
            depth--;
        if (s->path[depth] == at)
            break;
    }
    s->depth = depth + steps;
    for (uint32_t i = s->depth; i > depth; i--, node -= step_span(s->trellis.step[node]))
        s->path[i] = node;
    for (; depth < s->depth; depth++)
        paint_step(s, s->path[depth], s->path[depth + 1]);
}

static void offer_match(const search *s, uint32_t node, uint32_t distance)
{
    int32_t cost = s->trellis.cost[node] + s->prices->distance[bmc_distance_symbol(distance).code];
    bmc_offer match = {node, distance, s->trellis.shown[node - 1], cost, distance << 16};
    s->kernels->offer(&s->trellis, &match);
}

/* The run is part of the literal's step, as the best way to the next node may end otherwise. */
static void offer_literal(const search *s, uint32_t node)
{
    const bmc_trellis *t = &s->trellis;
    bmc_query query = {t->canvas.target[node], t->canvas.weight[node] & 0xFFFF,
                       t->canvas.strict[node], 256};
    bmc_pick best = s->kernels->pick(s->entries, query);
    int32_t cost = t->cost[node] + bmc_pick_cost(best);
    uint32_t step = (uint32_t)bmc_pick_entry(best) << 16 | STEP_LITERAL;
    uint32_t colour = s->entries->colour[bmc_pick_entry(best)];
    bmc_offer run = {node + 1, 1, colour, cost + s->prices->distance[0], step};
    s->kernels->offer(t, &run);
    if (cost < t->cost[node + 1]) {
        t->cost[node + 1] = cost;
        t->step[node + 1] = step;
    }
}

static void offer_rows_above(const search *s, uint32_t node, uint32_t probe)
{
    for (uint32_t row = 1; row <= s->effort.rows; row++) {
        int32_t first = (int32_t)node - (int32_t)(row * s->trellis.canvas.stride + BMC_LANES / 2);
        if (first <= -(int32_t)BMC_LANES)
            return;
        unsigned passed = s->kernels->sift_adjacent(&s->trellis, node, probe, first);
        for (; passed; passed &= passed - 1) {
            int32_t source = first + __builtin_ctz(passed);
            if (source >= 0 && source + 1 < (int32_t)node)
                offer_match(s, node, node - (uint32_t)source);
        }
    }
}

static void offer_like_edges(search *s, uint32_t node, uint32_t probe)
{
    while (s->next_edge->position < node)
        s->next_edge++;
    uint32_t end = BMC_MIN(node + BMC_MAX_MATCH, s->trellis.canvas.size);
    const bmc_edge *edge = s->next_edge;
    for (uint32_t e = 0; e < s->effort.edges && edge->position < end; e++, edge++) {
        int32_t lead = (int32_t)(edge->position - node);
        for (uint32_t vector = 1; vector <= s->effort.vectors; vector++) {
            const int32_t *origins = s->origins + edge->rank - vector * BMC_LANES;
            unsigned passed = s->kernels->sift_scattered(&s->trellis, node, probe, origins, lead);
            for (; passed; passed &= passed - 1)
                offer_match(s, node, edge->position - (uint32_t)origins[__builtin_ctz(passed)]);
        }
    }
}

static void offer_steps(search *s, uint32_t node)
{
    paint_way(s, node);
    if (node > 0)
        offer_match(s, node, 1);
    offer_literal(s, node);
    /* A match is of use only if it gets beyond what is already reached as cheaply. */
    int32_t limit = s->trellis.cost[node] + CHEAPEST_MATCH * s->bit_price;
    uint32_t probe = s->kernels->first_dearer(s->trellis.cost, node + BMC_MIN_MATCH, limit) - 1;
    offer_rows_above(s, node, probe);
    offer_like_edges(s, node, probe);
}

/* Only differences matter, so costs are brought down before they can overflow. */
static void lower_costs(int32_t *ahead)
{
    int32_t base = ahead[0];
    for (uint32_t i = 0; i < BMC_CANVAS_MARGIN; i++)
        ahead[i] -= ahead[i] == UNREACHED ? 0 : base;
}

static void find_way(search *s)
{
    int32_t *cost = s->trellis.cost, cheapest = 0;
    int32_t idle_step = IDLE_STEP * s->bit_price / 2, idle_drift = IDLE_DRIFT * s->bit_price / 2;
    uint32_t size = s->trellis.canvas.size;
    for (uint32_t node = 0; node < size; node++) {
        cheapest = BMC_MIN(cheapest, cost[node]);
        if (cost[node + 1] <= BMC_MIN(cost[node] + idle_step, cheapest + idle_drift))
            continue;
        if (cost[node] > MAX_COST)
            lower_costs(cost + node);
        offer_steps(s, node);
        cheapest = cost[node + 1];
    }
    paint_way(s, size);
}

static void list_tokens(const search *s, bmc_tokens *tokens)
{
    tokens->count = 0;
    for (uint32_t i = 1; i <= s->depth; i++) {
        uint32_t step = s->trellis.step[s->path[i]];
        uint16_t length = step & STEP_LENGTH, value = (uint16_t)(step >> 16);
        if (step & STEP_LITERAL)
            tokens->items[tokens->count++] = (bmc_token){1, value};
        if (length)
            tokens->items[tokens->count++] = (bmc_token){length, step & STEP_LITERAL ? 1 : value};
    }
}

void bmc_parse(bmc_parser *parser, const bmc_canvas *canvas, const bmc_palette *palette,
               bmc_effort effort)
{
    int32_t bit = palette->bit_price;
    search s = {.trellis = {*canvas, parser->cost, parser->step, parser->shown + BMC_LANES,
                            parser->prices.length, ERROR_LIMIT * bit, LAG_LIMIT * bit,
                            SIFT_LIMIT * bit},
                .kernels = palette->kernels,
                .entries = &palette->entries,
                .prices = &parser->prices,
                .origins = parser->edges.origins,
                .next_edge = parser->edges.items,
                .effort = effort,
                .bit_price = bit,
                .path = parser->path};
    size_t padded = canvas->size + BMC_CANVAS_MARGIN;
    for (size_t node = 0; node < padded; node++)
        parser->cost[node] = UNREACHED;
    parser->cost[0] = 0;
    parser->path[0] = 0;
    /* Sifting looks ahead of the painted way, where it must not find an earlier image. */
    memcpy(s.trellis.shown, canvas->target, padded * sizeof *canvas->target);
    find_way(&s);
    list_tokens(&s, &parser->tokens);
}
