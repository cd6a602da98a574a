#include "support/rope.h"

#include <string.h>

typedef struct splice {
    size_t position; /* in the rope's own bytes */
    uint64_t offset; /* in all of it */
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
    splice added = {rope->own.size, bmc_rope_size(rope), payload};
    bmc_write_bytes(&rope->splices, &added, sizeof added);
    bmc_writer_fail(&rope->own, rope->splices.status);
    rope->spliced_size += payload->size;
}

/* One past the last stands for the end of the rope. */
static splice splice_at(const bmc_rope *rope, size_t index)
{
    splice found = {rope->own.size, bmc_rope_size(rope), NULL};
    if (index < rope->splices.size / sizeof found)
        memcpy(&found, rope->splices.data + index * sizeof found, sizeof found);
    return found;
}

static bmc_rope_piece piece_before(const bmc_rope *rope, size_t index)
{
    splice next = splice_at(rope, index);
    size_t start = index ? splice_at(rope, index - 1).position : 0;
    size_t size = next.position - start;
    return (bmc_rope_piece){{size ? rope->own.data + start : NULL, size}, next.payload};
}

static size_t piece_count(const bmc_rope *rope)
{
    return rope->splices.size / sizeof(splice) + 1;
}

bmc_rope_piece bmc_rope_piece_at(const bmc_rope *rope, uint64_t offset)
{
    size_t low = 0;
    for (size_t high = piece_count(rope) - 1; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (splice_at(rope, middle).offset < offset)
            low = middle + 1;
        else
            high = middle;
    }
    bmc_rope_piece piece = piece_before(rope, low);
    uint64_t left = splice_at(rope, low).offset - offset;
    if (left > piece.own.size)
        return (bmc_rope_piece){0};
    piece.own = (bmc_bytes){left ? piece.own.data + piece.own.size - left : NULL, (size_t)left};
    return piece;
}

uint32_t bmc_rope_checksum(const bmc_rope *rope)
{
    uint32_t checksum = 0;
    uint64_t offset = 0;
    for (size_t i = 0; i < piece_count(rope); i++) {
        bmc_rope_piece piece = piece_before(rope, i);
        checksum += bmc_byte_sums_checksum(bmc_byte_sums_of(piece.own), offset);
        offset += piece.own.size;
        if (piece.payload) {
            checksum += bmc_byte_sums_checksum(piece.payload->sums, offset);
            offset += piece.payload->size;
        }
    }
    return checksum;
}

static bmc_status pour_with(const bmc_rope *rope, bmc_store *store, bmc_writer *scratch,
                            bmc_sink *sink, void *user)
{
    for (size_t i = 0; i < piece_count(rope); i++) {
        bmc_rope_piece piece = piece_before(rope, i);
        bmc_bytes content;
        if (piece.own.size)
            BMC_TRY(sink(user, piece.own));
        if (piece.payload) {
            BMC_TRY(bmc_store_get(store, piece.payload, scratch, &content));
            BMC_TRY(sink(user, content));
        }
    }
    return BMC_OK;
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
