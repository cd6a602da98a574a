/* Expands tokens over planes of 32-bit words, which lie `pitch` apart. Both functions work in whole
 * blocks, and so write up to BMC_BLOCK - 1 words too many; `count` is not 0. */
#ifndef BMC_IMAGE_LOSSY_WORDS_H
#define BMC_IMAGE_LOSSY_WORDS_H

#include "image/vector.h"

/* Positions that are taken together, in one vector or several, whatever the CPU. */
#define BMC_BLOCK BMC_MOST_LANES

/* The word for each plane comes from `words`, in steps of `word_pitch`. */
BMC_VECTOR_INLINE void bmc_fill_words(int32_t *to, size_t count, const int32_t *words,
                                      size_t word_pitch, size_t pitch, unsigned planes)
{
    const int32_t *end = to + count;
    do {
        for (unsigned plane = 0; plane < planes; plane++) {
            bmc_lanes word = bmc_all(words[plane * word_pitch]);
            for (unsigned i = 0; i < BMC_BLOCK; i += BMC_LANES)
                bmc_save(to + plane * pitch + i, word);
        }
        to += BMC_BLOCK;
    } while (to < end);
}

/* Copies from `distance` words back, repeating them as deflate does. */
BMC_VECTOR_INLINE void bmc_copy_words(int32_t *to, size_t count, size_t distance, size_t pitch,
                                      unsigned planes)
{
    const int32_t *from = to - distance;
    if (distance == 1) {
        bmc_fill_words(to, count, from, pitch, pitch, planes);
    } else if (distance < BMC_BLOCK) {
        for (size_t i = 0; i < count; i++)
            for (unsigned plane = 0; plane < planes; plane++)
                to[plane * pitch + i] = from[plane * pitch + i];
    } else {
        for (size_t i = 0; i < count; i += BMC_BLOCK)
            for (unsigned plane = 0; plane < planes; plane++)
                for (size_t k = 0, at = plane * pitch + i; k < BMC_BLOCK; k += BMC_LANES)
                    bmc_save(to + at + k, bmc_load(from + at + k));
    }
}

#endif
