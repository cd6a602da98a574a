#include "image/lossy/prices.h"

/* In bits. */
#define GUESSED_LENGTH 6
#define GUESSED_RUN 2
#define GUESSED_ROW_ABOVE 2
#define GUESSED_ELSEWHERE 6

/* Takes prices by symbol, and adds those of the extra bits. */
static void complete(bmc_prices *prices, const int32_t main[BMC_MAIN_SYMBOLS], int32_t bit_price)
{
    for (uint32_t length = 1; length <= BMC_COUNT(prices->match); length++) {
        prices->match[length - 1] = BMC_FORBIDDEN;
        if (length < BMC_MIN_MATCH || length > BMC_MAX_MATCH)
            continue;
        bmc_symbol symbol = bmc_length_symbol(length);
        prices->match[length - 1] = main[symbol.code] + (int32_t)symbol.extra_bits * bit_price;
    }
    prices->literal[0] = 0;
    for (uint32_t run = 1; run < BMC_COUNT(prices->literal); run++)
        prices->literal[run] = prices->match[run - 1] + prices->distance[0];
    for (int32_t code = 4; code < (int32_t)BMC_DISTANCE_SYMBOLS; code++)
        prices->distance[code] += (code / 2 - 1) * bit_price;
}

void bmc_prices_guess(bmc_prices *prices, uint32_t stride, int32_t bit_price)
{
    int32_t main[BMC_MAIN_SYMBOLS];
    for (uint32_t code = BMC_FIRST_LENGTH_SYMBOL; code < BMC_MAIN_SYMBOLS; code++)
        main[code] = GUESSED_LENGTH * bit_price;
    for (uint32_t code = 0; code < BMC_DISTANCE_SYMBOLS; code++)
        prices->distance[code] = GUESSED_ELSEWHERE * bit_price;
    for (uint32_t distance = stride - 1; distance <= stride + 1; distance++)
        prices->distance[bmc_distance_symbol(distance).code] = GUESSED_ROW_ABOVE * bit_price;
    prices->distance[0] = GUESSED_RUN * bit_price;
    complete(prices, main, bit_price);
}

void bmc_prices_learn(bmc_prices *prices, bmc_palette *palette, bmc_tokens tokens)
{
    bmc_symbol_counts counts;
    bmc_symbols_count(tokens, &counts);
    int32_t main[BMC_MAIN_SYMBOLS], bit_price = palette->bit_price;
    for (uint32_t code = 0; code < BMC_MAIN_SYMBOLS; code++) {
        int32_t sixteenths = bmc_symbol_sixteenths(counts.main[code], (uint32_t)tokens.count);
        main[code] = sixteenths * bit_price / 16;
        if (code < palette->entries.count)
            palette->entries.sixteenths[code] = sixteenths;
    }
    for (uint32_t code = 0; code < BMC_DISTANCE_SYMBOLS; code++)
        prices->distance[code] =
            bmc_symbol_sixteenths(counts.distance[code], counts.matches) * bit_price / 16;
    complete(prices, main, bit_price);
}
