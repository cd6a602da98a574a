#include "image/lossy/huffman.h"

#include <string.h>

#define MAX_SYMBOL_BITS 9

/* Lists the used symbols, rarest first, each below its count. Palettes come nearly sorted. */
static uint32_t sort_symbols(const uint32_t *counts, uint32_t symbols, uint32_t *keys)
{
    uint32_t used = 0, spare = 2;
    for (uint32_t symbol = 0; symbol < symbols; symbol++)
        spare -= spare && counts[symbol];
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        if (counts[symbol] == 0 && spare == 0)
            continue;
        spare -= counts[symbol] == 0;
        uint32_t key = counts[symbol] << MAX_SYMBOL_BITS | symbol, at = used++;
        for (; at > 0 && keys[at - 1] > key; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
    }
    return used;
}

/* Builds the tree from two queues, of leaves and of joined nodes. No count is taken as less than
 * `least`, which flattens the tree. Returns the greatest depth. */
static uint32_t find_depths(const uint32_t *keys, uint32_t used, uint32_t least, uint32_t *depths)
{
    uint32_t weights[2 * BMC_MAX_CODE_SYMBOLS] = {0}, parents[2 * BMC_MAX_CODE_SYMBOLS] = {0};
    for (uint32_t leaf = 0; leaf < used; leaf++)
        weights[leaf] = BMC_MAX(keys[leaf] >> MAX_SYMBOL_BITS, least);
    uint32_t next_leaf = 0, next_joined = used, root = 2 * used - 2;
    for (uint32_t node = used; node <= root; node++) {
        for (int side = 0; side < 2; side++) {
            bool leaf = next_leaf < used &&
                        (next_joined == node || weights[next_leaf] <= weights[next_joined]);
            uint32_t child = leaf ? next_leaf++ : next_joined++;
            weights[node] += weights[child];
            parents[child] = node;
        }
    }
    depths[root] = 0;
    for (uint32_t node = root; node--;)
        depths[node] = depths[parents[node]] + 1;
    return depths[0];
}

void bmc_huffman_build(bmc_huffman *code, const uint32_t *counts, uint32_t symbols,
                       uint32_t max_length)
{
    uint32_t keys[BMC_MAX_CODE_SYMBOLS], depths[2 * BMC_MAX_CODE_SYMBOLS] = {0};
    uint32_t used = sort_symbols(counts, symbols, keys), least = 1;
    while (find_depths(keys, used, least, depths) > max_length)
        least *= 2;
    memset(code->length, 0, sizeof code->length);
    for (uint32_t leaf = 0; leaf < used; leaf++)
        code->length[keys[leaf] % (1u << MAX_SYMBOL_BITS)] = (uint8_t)depths[leaf];
    bmc_huffman_assign_bits(code);
}

void bmc_huffman_assign_bits(bmc_huffman *code)
{
    uint32_t of_length[BMC_MAX_CODE_LENGTH + 1] = {0}, next[BMC_MAX_CODE_LENGTH + 1] = {0};
    for (uint32_t symbol = 0; symbol < BMC_MAX_CODE_SYMBOLS; symbol++)
        of_length[code->length[symbol]]++;
    for (uint32_t length = 1; length < BMC_MAX_CODE_LENGTH; length++)
        next[length + 1] = 2 * (next[length] + of_length[length]);
    /* Storing straight into code->bits makes GCC 12 for aarch64 address it from a null base, take
     * this function for pure, and drop its calls. */
    uint16_t bits[BMC_MAX_CODE_SYMBOLS];
    for (uint32_t symbol = 0; symbol < BMC_MAX_CODE_SYMBOLS; symbol++) {
        uint32_t length = code->length[symbol], value = next[length]++, reversed = 0;
        for (uint32_t bit = 0; bit < length; bit++)
            reversed = reversed << 1 | (value >> bit & 1);
        bits[symbol] = (uint16_t)reversed;
    }
    memcpy(code->bits, bits, sizeof bits);
}
