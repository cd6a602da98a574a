#include "support/rope.h"

#include <string.h>

typedef struct splice {
    size_t position; /* in the rope's own bytes */
    const bmc_payload *payload;
} splice;

void bmc_rope_release(bmc_rope *rope)
{
    bmc_writer_release(&rope->own);
    bmc_writer_release(&rope->splices);
    rope->spliced_size = 0;
}

void bmc_rope_splice(bmc_rope *rope, const bmc_payload *payload)
{
    splice added = {rope->own.size, payload};
    bmc_write_bytes(&rope->splices, &added, sizeof added);
    bmc_writer_fail(&rope->own, rope->splices.status);
    rope->spliced_size += payload->size;
}

static uint32_t own_checksum(const bmc_rope *rope, size_t from, size_t to, uint64_t spliced_before)
{
    if (from == to)
        return 0;
    bmc_byte_sums sums = bmc_byte_sums_of((bmc_bytes){rope->own.data + from, to - from});
    return bmc_byte_sums_checksum(sums, from + spliced_before);
}

uint32_t bmc_rope_checksum(const bmc_rope *rope)
{
    uint32_t checksum = 0;
    size_t summed = 0;
    uint64_t spliced = 0;
    for (size_t at = 0; at < rope->splices.size; at += sizeof(splice)) {
        splice next;
        memcpy(&next, rope->splices.data + at, sizeof next);
        checksum += own_checksum(rope, summed, next.position, spliced) +
                    bmc_byte_sums_checksum(next.payload->sums, next.position + spliced);
        summed = next.position;
        spliced += next.payload->size;
    }
    return checksum + own_checksum(rope, summed, rope->own.size, spliced);
}

static bmc_status pour_own(const bmc_rope *rope, size_t from, size_t to, bmc_sink *sink, void *user)
{
    return from == to ? BMC_OK : sink(user, (bmc_bytes){rope->own.data + from, to - from});
}

static bmc_status pour_with(const bmc_rope *rope, bmc_store *store, bmc_writer *scratch,
                            bmc_sink *sink, void *user)
{
    size_t poured = 0;
    for (size_t at = 0; at < rope->splices.size; at += sizeof(splice)) {
        splice next;
        bmc_bytes content;
        memcpy(&next, rope->splices.data + at, sizeof next);
        BMC_TRY(pour_own(rope, poured, next.position, sink, user));
        BMC_TRY(bmc_store_get(store, next.payload, scratch, &content));
        BMC_TRY(sink(user, content));
        poured = next.position;
    }
    return pour_own(rope, poured, rope->own.size, sink, user);
}

bmc_status bmc_rope_pour(const bmc_rope *rope, bmc_store *store, bmc_sink *sink, void *user)
{
    BMC_TRY(rope->own.status);
    bmc_writer scratch = {0};
    bmc_status status = pour_with(rope, store, &scratch, sink, user);
    bmc_writer_release(&scratch);
    return status;
}

bmc_status bmc_writer_sink(void *user, bmc_bytes piece)
{
    bmc_writer *w = user;
    bmc_write_bytes(w, piece.data, piece.size);
    return w->status;
}
