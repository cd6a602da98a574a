/* A folder of finished images, each in a file named after a hash of all that decides its bytes.
 * Entries appear by renaming and carry a checksum, so builds may share a folder or be killed, and
 * anything may be deleted at any time. All functions are thread-safe. */
#ifndef BMC_IMAGE_CACHE_H
#define BMC_IMAGE_CACHE_H

#include <stdatomic.h>

#include "support/writer.h"

typedef struct bmc_cache {
    const char *folder;
    atomic_int failure; /* the errno of a failed save, after which no more are tried */
} bmc_cache;

typedef struct bmc_cache_key {
    uint8_t bytes[16];
} bmc_cache_key;

/* Hashes a description of the work. */
bmc_cache_key bmc_cache_key_of(bmc_bytes description);

/* Replaces the content of `into` with the entry's. A damaged entry counts as missing. */
bmc_status bmc_cache_load(const bmc_cache *cache, const bmc_cache_key *key, bmc_writer *into,
                          bool *found);

void bmc_cache_save(bmc_cache *cache, const bmc_cache_key *key, bmc_bytes content);

#endif
