/* Canonical Huffman codes, as deflate uses them (RFC 1951, 3.2.2). */
#ifndef BMC_IMAGE_LOSSY_HUFFMAN_H
#define BMC_IMAGE_LOSSY_HUFFMAN_H

#include "image/lossy/alphabet.h"
#include "image/lossy/deflate_format.h"

typedef struct bmc_huffman {
    uint8_t length[BMC_MAX_CODE_SYMBOLS]; /* 0 for an unused symbol */
    uint16_t bits[BMC_MAX_CODE_SYMBOLS];  /* first bit lowest */
} bmc_huffman;

/* The code is always complete, with two symbols or more: some decoders refuse any other. */
void bmc_huffman_build(bmc_huffman *code, const uint32_t *counts, uint32_t symbols,
                       uint32_t max_length);

/* Derives the bits from the lengths. */
void bmc_huffman_assign_bits(bmc_huffman *code);

#endif
