/* The Huffman codes of one deflate block, as lookup tables (RFC 1951, section 3.2). */
#ifndef BMC_IMAGE_PNG_INFLATE_CODES_H
#define BMC_IMAGE_PNG_INFLATE_CODES_H

#include <string.h>

#include "image/png/deflate_format.h"
#include "support/base.h"

#define BMC_TUNED __attribute__((target("avx2,bmi,bmi2")))

enum {
    BMC_FIRST_BITS = 11, /* looked up for a literal or length */
    BMC_SECOND_BITS = 9  /* for the distance or second literal after it */
};

/* A table entry. Bits 0 to 7 count the code and its extra bits, and 8 to 13 the code alone. From
 * bit 16 comes the symbol, or the number that the extra bits add to. */
enum {
    BMC_ENTRY_LITERAL = 1 << 14,
    BMC_ENTRY_RARE = 1 << 15 /* a code too long for the table, the end of the block, or no symbol */
};

/* A canonical Huffman code: its entries in order, and how many have each length. */
typedef struct bmc_code {
    uint32_t entries[BMC_MAX_CODE_SYMBOLS];
    uint16_t counts[BMC_MAX_CODE_LENGTH + 1];
} bmc_code;

typedef struct bmc_block_codes {
    bmc_code symbols, distances;
    unsigned end_length; /* of the code that ends the block */
    uint32_t first[1 << BMC_FIRST_BITS];
    /* After a length and after a literal; spaced so that an entry's literal bit is the offset. */
    uint32_t second[2][BMC_ENTRY_LITERAL / sizeof(uint32_t)];
} bmc_block_codes;

/* Positions count bits. They may run a little past `end`, into the stream's slack. */
typedef struct bmc_bit_stream {
    const uint8_t *data;
    size_t position, end;
} bmc_bit_stream;

/* At least 57 bits. */
static inline uint64_t bmc_bits_at(const uint8_t *data, size_t position)
{
    uint64_t word;
    memcpy(&word, data + position / 8, sizeof word);
    return word >> position % 8;
}

static inline unsigned bmc_bits_take(bmc_bit_stream *in, unsigned count)
{
    in->position += count;
    return (unsigned)bmc_bits_at(in->data, in->position - count) & ((1u << count) - 1);
}

/* The entry of a code of any length. */
static inline uint32_t bmc_code_search(const bmc_code *code, uint64_t bits)
{
    const uint32_t *entries = code->entries;
    unsigned length = 1, rank = bits & 1;
    for (; rank >= code->counts[length]; length++) {
        entries += code->counts[length];
        rank = 2 * (rank - code->counts[length]) + (bits >> length & 1);
    }
    return entries[rank];
}

void bmc_block_codes_fix(bmc_block_codes *codes);

/* Reads a dynamic block's header. False unless it is sound and both codes are complete. */
bool bmc_block_codes_read(bmc_block_codes *codes, bmc_bit_stream *in);

#endif
