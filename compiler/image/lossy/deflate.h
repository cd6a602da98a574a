/* Writes ready-made tokens as a zlib stream (RFC 1950 and 1951), which no library offers. */
#ifndef BMC_IMAGE_LOSSY_DEFLATE_H
#define BMC_IMAGE_LOSSY_DEFLATE_H

#include "image/lossy/alphabet.h"
#include "support/writer.h"

typedef struct bmc_deflater {
    bmc_writer *out;
    uint64_t pending; /* bits not yet written, the first lowest */
    uint32_t pending_count;
    uint32_t checksum;
} bmc_deflater;

void bmc_deflater_begin(bmc_deflater *deflater, bmc_writer *out);

/* Writes one block, and after the last the checksum. `data` is what the tokens expand to. */
void bmc_deflater_add(bmc_deflater *deflater, bmc_tokens tokens, bmc_bytes data, bool last);

#endif
