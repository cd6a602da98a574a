/* Chooses the deflate tokens for a canvas, and with them every pixel's entry: the cheapest path
 * through literals and matches that need not be exact, where a step costs its bits and its error.
 */
#ifndef BMC_IMAGE_LOSSY_PARSE_H
#define BMC_IMAGE_LOSSY_PARSE_H

#include "image/lossy/edges.h"
#include "image/lossy/prices.h"

#define BMC_UNREACHED (1 << 30)

/* A step is a match, a literal, or a literal and a run of it. The high half holds the distance or
 * the entry; the low bits hold the span. */
#define BMC_STEP_LITERAL 0x8000u
#define BMC_STEP_SPAN 0x1FFu

/* At full effort: the edges ahead of a node, and the blocks of earlier edges like each. */
#define BMC_MAX_EDGES 2u
#define BMC_MAX_EDGE_BLOCKS (BMC_MAX_EDGE_DEPTH / BMC_BLOCK)

/* The search for the cheapest way to code a canvas. Node n stands before position n. */
typedef struct bmc_trellis {
    bmc_canvas canvas;
    int32_t *cost;       /* of the best way to each node */
    uint32_t *step;      /* its last step */
    int32_t *shown;      /* the points along the way to the current node; scratch from there on */
    int32_t error_limit; /* an offer ends after a block with more error than this */
    int32_t lag_limit;   /* or when it costs this much more than the best known way */
    int32_t sift_limit;
} bmc_trellis;

struct bmc_search {
    bmc_trellis trellis;
    const bmc_entries *entries;
    const bmc_prices *prices;
    const int32_t *origins;
    const bmc_edge *next_edge;
    uint32_t edges, edge_blocks;
    int32_t bit_price;
    uint32_t *path; /* the nodes of the painted way */
    uint32_t depth; /* the index of its last */
};

typedef struct bmc_parser {
    int32_t *cost, *shown;
    uint32_t *step, *path;
    bmc_edges edges; /* found by the caller */
    bmc_prices prices;
    bmc_tokens tokens; /* the result */
} bmc_parser;

/* How widely to look for matches. */
typedef enum bmc_parse_depth { BMC_PARSE_DRAFT, BMC_PARSE_FULL } bmc_parse_depth;

/* For a canvas that has been reserved with the same numbers. */
bool bmc_parser_reserve(bmc_parser *parser, bmc_arena *arena, const bmc_canvas *canvas,
                        size_t positions, unsigned planes);
void bmc_parse(bmc_parser *parser, const bmc_canvas *canvas, const bmc_palette *palette,
               bmc_parse_depth depth);

#endif
