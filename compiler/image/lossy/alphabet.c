#include "image/lossy/alphabet.h"

void bmc_symbols_count(bmc_tokens tokens, bmc_symbol_counts *counts)
{
    *counts = (bmc_symbol_counts){.main[BMC_END_OF_BLOCK] = 1};
    for (size_t i = 0; i < tokens.count; i++) {
        bmc_token token = tokens.items[i];
        if (token.length == 1) {
            counts->main[token.value]++;
            continue;
        }
        counts->main[bmc_length_symbol(token.length).code]++;
        counts->distance[bmc_distance_symbol(token.value).code]++;
        counts->matches++;
    }
}
