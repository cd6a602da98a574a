/* A table in the making: its own bytes, with stored images spliced in by reference, so that a font
 * never has to stand in memory whole. */
#ifndef BMC_SUPPORT_ROPE_H
#define BMC_SUPPORT_ROPE_H

#include "support/store.h"

/* Start from {0}. Write fields to `own`, whose status is the rope's. */
typedef struct bmc_rope {
    bmc_writer own;
    bmc_writer splices;
    uint64_t spliced_size;
} bmc_rope;

void bmc_rope_release(bmc_rope *rope);

/* Puts the payload after what has been written so far. */
void bmc_rope_splice(bmc_rope *rope, const bmc_payload *payload);

static inline uint64_t bmc_rope_size(const bmc_rope *rope)
{
    return rope->own.size + rope->spliced_size;
}

/* Own bytes, and the payload after them: NULL at the end. */
typedef struct bmc_rope_piece {
    bmc_bytes own;
    const bmc_payload *payload;
} bmc_rope_piece;

/* What lies at `offset` once the rope is poured out. Empty inside a payload. */
bmc_rope_piece bmc_rope_piece_at(const bmc_rope *rope, uint64_t offset);

/* The sum of its big-endian 32-bit words. */
uint32_t bmc_rope_checksum(const bmc_rope *rope);

/* Takes output piece by piece. */
typedef bmc_status bmc_sink(void *user, bmc_bytes piece);

bmc_status bmc_rope_pour(const bmc_rope *rope, bmc_store *store, bmc_sink *sink, void *user);

/* A sink that appends to the bmc_writer given as `user`. */
bmc_status bmc_writer_sink(void *user, bmc_bytes piece);

#endif
