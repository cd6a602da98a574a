/* Chooses the deflate tokens for a canvas, and with them every pixel's entry: the cheapest path
 * through literals and matches that need not be exact, where a step costs its bits and its error.
 */
#ifndef BMC_IMAGE_LOSSY_PARSE_H
#define BMC_IMAGE_LOSSY_PARSE_H

#include "image/lossy/edges.h"
#include "image/lossy/prices.h"

typedef struct bmc_parser {
    int32_t *cost;
    uint32_t *step, *shown, *path;
    bmc_edges edges; /* found by the caller */
    bmc_prices prices;
    bmc_tokens tokens; /* the result */
} bmc_parser;

/* How widely to look for matches. */
typedef enum bmc_effort { BMC_EFFORT_DRAFT, BMC_EFFORT_FULL } bmc_effort;

bool bmc_parser_reserve(bmc_parser *parser, bmc_arena *arena, size_t positions);
void bmc_parse(bmc_parser *parser, const bmc_canvas *canvas, const bmc_palette *palette,
               bmc_effort effort);

#endif
