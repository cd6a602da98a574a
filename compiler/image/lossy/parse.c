/* What a match shows depends on the choices before it. So before trying the steps from a node, the
 * parser paints the best way to that node, and every error that it prices is the real one. */
#include "image/lossy/parse.h"

#include <string.h>

#include "image/lossy/words.h"

/* In bits. See bmc_trellis for the limits. */
#define ERROR_LIMIT 48
#define LAG_LIMIT 14
#define SIFT_LIMIT 24
#define CHEAPEST_MATCH 17
/* No step starts from a node if one soon after costs at most IDLE_STEP more, and at most IDLE_DRIFT
 * more than the node after the last start: whatever reached it can as well go on. */
#define IDLE_STEP 2
#define IDLE_DRIFT 4

#define UNREACHED (1 << 30)
#define MAX_COST (1 << 29)

/* A step is a match, a literal, or a literal and a run of it. The high half holds the distance or
 * the entry; the low bits hold the span. */
#define STEP_LITERAL 0x8000u
#define STEP_SPAN 0x1FFu

/* At full effort: the edges ahead of a node, and the vectors of earlier edges like each. */
#define MAX_EDGES 2u
#define MAX_EDGE_VECTORS (BMC_MAX_EDGE_DEPTH / BMC_LANES)
#define MAX_VECTORS (1 + MAX_EDGES * MAX_EDGE_VECTORS)

/* Vectors of places where a match might come from, with a bit for each that is worth trying. */
typedef struct sifted {
    const int32_t *origins[MAX_VECTORS];
    int32_t lead[MAX_VECTORS]; /* a source is its origin less this */
    unsigned count;
    uint64_t passed;
} sifted;

typedef struct search {
    bmc_trellis trellis;
    const bmc_kernels *kernels;
    const bmc_entries *entries;
    const bmc_prices *prices;
    const int32_t *origins;
    const bmc_edge *next_edge;
    uint32_t edges, edge_vectors;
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

static void paint_step(const search *s, uint32_t from, uint32_t to)
{
    uint32_t step = s->trellis.step[to], value = step >> 16, *shown = s->trellis.shown;
    if (step & STEP_LITERAL)
        bmc_fill_words(shown + from, to - from, s->entries->colour[value]);
    else
        bmc_copy_words(shown + from, to - from, value);
}

/* Walks back to where the way to `node` leaves the painted one, and repaints from there. */
static void paint_way(search *s, uint32_t node)
{
    uint32_t depth = s->depth, steps = 0;
    for (uint32_t at = node;; at -= s->trellis.step[at] & STEP_SPAN, steps++) {
        while (s->path[depth] > at)
            depth--;
        if (s->path[depth] == at)
            break;
    }
    s->depth = depth + steps;
    for (uint32_t i = s->depth; i > depth; i--, node -= s->trellis.step[node] & STEP_SPAN)
        s->path[i] = node;
    for (; depth < s->depth; depth++)
        paint_step(s, s->path[depth], s->path[depth + 1]);
}

/* `colours` becomes the offer's own. */
static bmc_offer run_offer(uint32_t colours[BMC_LANES], uint32_t colour, const int32_t *span_price,
                           int32_t cost, uint32_t step)
{
    bmc_fill_words(colours, BMC_LANES, colour);
    return (bmc_offer){colours, span_price, BMC_LANES, 0, cost, step};
}

/* A run is part of the literal's step, as the best way to the next node may end otherwise. */
static bmc_offer literal_offer(const search *s, uint32_t node, uint32_t colours[BMC_LANES])
{
    const bmc_canvas *canvas = &s->trellis.canvas;
    uint32_t entry = 0;
    if (canvas->source[node]) {
        bmc_query query = {canvas->target[node], canvas->weight[node] & 0xFFFF, 256,
                           canvas->strict[node]};
        entry = bmc_pick_entry(s->kernels->pick(s->entries, query));
    }
    return run_offer(colours, s->entries->colour[entry], s->prices->literal,
                     s->trellis.cost[node] + s->entries->price[entry], entry << 16 | STEP_LITERAL);
}

static bmc_offer match_offer(const search *s, uint32_t node, uint32_t distance)
{
    int32_t cost = s->trellis.cost[node] + s->prices->distance[bmc_distance_symbol(distance).code];
    return (bmc_offer){
        s->trellis.shown + node - distance, s->prices->match, distance, 0, cost, distance << 16};
}

static void note_sifted(sifted *found, const int32_t *origins, int32_t lead, uint64_t passed)
{
    found->origins[found->count] = origins;
    found->lead[found->count] = lead;
    found->passed |= passed << (BMC_LANES * found->count++);
}

static void sift_row_above(const search *s, uint32_t node, uint32_t probe, sifted *found)
{
    static const int32_t lanes[BMC_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    int32_t first = (int32_t)node - (int32_t)(s->trellis.canvas.stride + BMC_LANES / 2);
    if (first > -(int32_t)BMC_LANES)
        note_sifted(found, lanes, -first,
                    s->kernels->sift_adjacent(&s->trellis, node, probe, first));
}

static void sift_like_edges(search *s, uint32_t node, uint32_t probe, sifted *found)
{
    while (s->next_edge->position <= node)
        s->next_edge++;
    uint32_t end = BMC_MIN(node + BMC_MAX_MATCH, s->trellis.canvas.size);
    const bmc_edge *edge = s->next_edge;
    for (uint32_t e = 0; e < s->edges && edge->position < end; e++, edge++) {
        int32_t lead = (int32_t)(edge->position - node);
        for (uint32_t vector = 1; vector <= s->edge_vectors; vector++) {
            const int32_t *origins = s->origins + edge->rank - vector * BMC_LANES;
            note_sifted(found, origins, lead,
                        s->kernels->sift_scattered(&s->trellis, node, probe, origins, lead));
        }
    }
}

/* Adds the matches, runs apart, that are worth trying, and returns the end of the offers. */
static bmc_offer *add_matches(search *s, uint32_t node, bmc_offer *next)
{
    /* A match is of use only if it gets beyond what is already reached as cheaply. */
    int32_t limit = s->trellis.cost[node] + CHEAPEST_MATCH * s->bit_price;
    uint32_t probe = s->kernels->first_dearer(s->trellis.cost, node + BMC_MIN_MATCH, limit) - 1;
    sifted found;
    found.passed = found.count = 0;
    sift_row_above(s, node, probe, &found);
    sift_like_edges(s, node, probe, &found);
    for (uint64_t left = found.passed; left; left &= left - 1) {
        unsigned bit = (unsigned)__builtin_ctzll(left), vector = bit / BMC_LANES;
        int32_t source = found.origins[vector][bit % BMC_LANES] - found.lead[vector];
        if (source >= 0 && source + 1 < (int32_t)node)
            *next++ = match_offer(s, node, node - (uint32_t)source);
    }
    return next;
}

static void offer_steps(search *s, uint32_t node)
{
    const bmc_trellis *t = &s->trellis;
    bmc_offer offers[2 + MAX_VECTORS * BMC_LANES], *next = offers;
    uint32_t literal_colours[BMC_LANES], run_colours[BMC_LANES];
    *next++ = literal_offer(s, node, literal_colours);
    paint_way(s, node);
    if (node > 0)
        *next++ = run_offer(run_colours, t->shown[node - 1], s->prices->match,
                            t->cost[node] + s->prices->distance[0], 1 << 16);
    next = add_matches(s, node, next);
    s->kernels->relax(t, node, offers, (size_t)(next - offers));
}

/* Only differences matter, so costs are brought down before they can overflow. */
static void lower_costs(int32_t *ahead)
{
    for (uint32_t i = 0; i < BMC_CANVAS_MARGIN; i++)
        ahead[i] -= ahead[i] == UNREACHED ? 0 : MAX_COST / 2;
}

static void find_way(search *s)
{
    int32_t *cost = s->trellis.cost;
    int32_t idle_step = IDLE_STEP * s->bit_price, idle_drift = IDLE_DRIFT * s->bit_price;
    uint32_t size = s->trellis.canvas.size;
    for (uint32_t node = 0; node < size;) {
        if (cost[node] > MAX_COST)
            lower_costs(cost + node);
        offer_steps(s, node);
        node = s->kernels->coast(&s->trellis, node + 1, cost[node + 1] + idle_drift, idle_step);
    }
    paint_way(s, size);
}

static void list_tokens(const search *s, bmc_tokens *tokens)
{
    tokens->count = 0;
    for (uint32_t i = 1; i <= s->depth; i++) {
        uint32_t step = s->trellis.step[s->path[i]];
        uint16_t span = step & STEP_SPAN, value = (uint16_t)(step >> 16);
        tokens->items[tokens->count++] = (bmc_token){step & STEP_LITERAL ? 1 : span, value};
        if (step & STEP_LITERAL && span > 1)
            tokens->items[tokens->count++] = (bmc_token){(uint16_t)(span - 1), 1};
    }
}

void bmc_parse(bmc_parser *parser, const bmc_canvas *canvas, const bmc_palette *palette,
               bmc_effort effort)
{
    int32_t bit = palette->bit_price;
    search s = {.trellis = {*canvas, parser->cost, parser->step, parser->shown + BMC_LANES,
                            ERROR_LIMIT * bit, LAG_LIMIT * bit, SIFT_LIMIT * bit},
                .kernels = palette->kernels,
                .entries = &palette->entries,
                .prices = &parser->prices,
                .origins = parser->edges.origins,
                .next_edge = parser->edges.items,
                .edges = effort == BMC_EFFORT_FULL ? MAX_EDGES : 1,
                .edge_vectors = effort == BMC_EFFORT_FULL ? MAX_EDGE_VECTORS : 1,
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
