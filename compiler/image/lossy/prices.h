/* What a match is expected to cost in the deflate stream. Literals are priced in the palette. */
#ifndef BMC_IMAGE_LOSSY_PRICES_H
#define BMC_IMAGE_LOSSY_PRICES_H

#include "image/lossy/alphabet.h"
#include "image/lossy/palette.h"

typedef struct bmc_prices {
    /* By span - 1, and BMC_FORBIDDEN where there is no such step. */
    int32_t match[BMC_MAX_MATCH + BMC_BLOCK];   /* without its distance */
    int32_t literal[BMC_MAX_MATCH + BMC_BLOCK]; /* of the run that follows it, if any */
    int32_t distance[BMC_DISTANCE_SYMBOLS];     /* by symbol, with its extra bits */
} bmc_prices;

/* For a first parse: runs and the row above are the usual matches. */
void bmc_prices_guess(bmc_prices *prices, uint32_t stride, int32_t bit_price);

/* For a later one: the entropy of the symbols in `tokens`, literals included. */
void bmc_prices_learn(bmc_prices *prices, bmc_palette *palette, bmc_tokens tokens);

#endif
