/* Expands tokens over planes of 32-bit words. Both functions work in whole blocks, and so write up
 * to BMC_WORD_BLOCK - 1 words too many; `count` is not 0. */
#ifndef BMC_IMAGE_LOSSY_WORDS_H
#define BMC_IMAGE_LOSSY_WORDS_H

#include <stdint.h>
#include <string.h>

#define BMC_WORD_BLOCK 8u

static inline void bmc_fill_words(uint32_t *to, size_t count, uint32_t word)
{
    const uint32_t *end = to + count;
    do {
        for (unsigned i = 0; i < BMC_WORD_BLOCK; i++)
            to[i] = word;
        to += BMC_WORD_BLOCK;
    } while (to < end);
}

/* Copies from `distance` words back, repeating them as deflate does. */
static inline void bmc_copy_words(uint32_t *to, size_t count, size_t distance)
{
    const uint32_t *from = to - distance;
    if (distance == 1)
        bmc_fill_words(to, count, *from);
    else if (distance < BMC_WORD_BLOCK)
        for (size_t i = 0; i < count; i++)
            to[i] = from[i];
    else
        for (size_t i = 0; i < count; i += BMC_WORD_BLOCK)
            memcpy(to + i, from + i, BMC_WORD_BLOCK * sizeof *to);
}

#endif
