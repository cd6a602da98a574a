/* Deflate's symbols for lengths and distances (RFC 1951, 3.2.5), and tokens made of them. */
#ifndef BMC_IMAGE_LOSSY_ALPHABET_H
#define BMC_IMAGE_LOSSY_ALPHABET_H

#include "image/lossy/deflate_format.h"
#include "image/lossy/units.h"

/* A literal has length 1, and `value` is its palette entry; a match has its distance there. */
typedef struct bmc_token {
    uint16_t length, value;
} bmc_token;

typedef struct bmc_tokens {
    bmc_token *items;
    size_t count;
} bmc_tokens;

typedef struct bmc_symbol {
    uint32_t code, extra_bits, extra;
} bmc_symbol;

static inline bmc_symbol bmc_length_symbol(uint32_t length)
{
    if (length == BMC_MAX_MATCH)
        return (bmc_symbol){BMC_MAIN_SYMBOLS - 1, 0, 0};
    uint32_t rest = length - BMC_MIN_MATCH, bits = bmc_top_bit(rest | 4) - 2;
    return (bmc_symbol){BMC_FIRST_LENGTH_SYMBOL + 4 * bits + (rest >> bits), bits,
                        rest & ((1u << bits) - 1)};
}

static inline bmc_symbol bmc_distance_symbol(uint32_t distance)
{
    uint32_t rest = distance - 1, bits = bmc_top_bit(rest | 2) - 1;
    return (bmc_symbol){2 * bits + (rest >> bits), bits, rest & ((1u << bits) - 1)};
}

typedef struct bmc_symbol_counts {
    uint32_t main[BMC_MAIN_SYMBOLS], distance[BMC_DISTANCE_SYMBOLS];
    uint32_t matches;
} bmc_symbol_counts;

/* Counts the symbols of one block, its end included. */
void bmc_symbols_count(bmc_tokens tokens, bmc_symbol_counts *counts);

#endif
