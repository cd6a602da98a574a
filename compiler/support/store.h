/* The home of encoded images. Equal bytes are kept once, so equal payloads are equal pointers.
 * Beyond a memory budget they go to an unnamed temporary file. All functions are thread-safe. */
#ifndef BMC_SUPPORT_STORE_H
#define BMC_SUPPORT_STORE_H

#include "support/byte_sums.h"
#include "support/writer.h"

typedef struct bmc_store bmc_store;

/* What verifying a PNG has found, so that nothing need inflate it again. All 0 until then. */
typedef struct bmc_picture_facts {
    uint32_t width, height;
    bool has_ink;
} bmc_picture_facts;

/* Addresses differ from run to run: compare them for equality, never for order. */
typedef struct bmc_payload {
    size_t size;
    uint64_t hash[2];          /* XXH3-128 of the content */
    bmc_byte_sums sums;        /* so that a font's checksums need not read its images again */
    bmc_picture_facts picture; /* never changes once it is set */
    /* The rest is the store's own. */
    const uint8_t *resident;
    uint64_t spill_offset;
    struct bmc_payload *next;
} bmc_payload;

#define BMC_STORE_BUDGET ((size_t)40 << 20)

/* NULL when memory is short. */
bmc_store *bmc_store_create(size_t memory_budget);
void bmc_store_destroy(bmc_store *store);

/* Copies `content` unless it is there already. */
bmc_status bmc_store_put(bmc_store *store, bmc_bytes content, const bmc_payload **payload);

/* The same without a copy, for content that lasts as long as the store is used. */
bmc_status bmc_store_borrow(bmc_store *store, bmc_bytes content, const bmc_payload **payload);

void bmc_store_describe(bmc_store *store, const bmc_payload *payload, bmc_picture_facts picture);
/* payload->picture, while other threads may be describing it. */
bmc_picture_facts bmc_store_description(bmc_store *store, const bmc_payload *payload);

/* The content lasts until `scratch`, which this may overwrite, is next used. */
bmc_status bmc_store_get(bmc_store *store, const bmc_payload *payload, bmc_writer *scratch,
                         bmc_bytes *content);

/* The errno behind a BMC_ERR_IO from this store, or 0. */
int bmc_store_failure(bmc_store *store);

#endif
