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

/* Some of the rope's own bytes, and the payload after them. Start from {0}. */
typedef struct stretch {
    bmc_bytes own;
    const bmc_payload *payload; /* NULL in the last */
    size_t own_passed, splices_passed;
} stretch;

static bool next_stretch(const bmc_rope *rope, stretch *s)
{
    if (s->splices_passed > rope->splices.size)
        return false;
    splice next = {rope->own.size, NULL};
    if (s->splices_passed < rope->splices.size)
        memcpy(&next, rope->splices.data + s->splices_passed, sizeof next);
    size_t size = next.position - s->own_passed;
    *s = (stretch){{size ? rope->own.data + s->own_passed : NULL, size},
                   next.payload,
                   next.position,
                   s->splices_passed + sizeof next};
    return true;
}

uint32_t bmc_rope_checksum(const bmc_rope *rope)
{
    uint32_t checksum = 0;
    uint64_t offset = 0;
    for (stretch s = {0}; next_stretch(rope, &s);) {
        checksum += bmc_byte_sums_checksum(bmc_byte_sums_of(s.own), offset);
        offset += s.own.size;
        if (s.payload) {
            checksum += bmc_byte_sums_checksum(s.payload->sums, offset);
            offset += s.payload->size;
        }
    }
    return checksum;
}

static bmc_status pour_with(const bmc_rope *rope, bmc_store *store, bmc_writer *scratch,
                            bmc_sink *sink, void *user)
{
    for (stretch s = {0}; next_stretch(rope, &s);) {
        bmc_bytes content;
        if (s.own.size)
            BMC_TRY(sink(user, s.own));
        if (s.payload) {
            BMC_TRY(bmc_store_get(store, s.payload, scratch, &content));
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
