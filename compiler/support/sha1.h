/* SHA-1 (FIPS 180-4), where a format asks for it as a fingerprint. */
#ifndef BMC_SUPPORT_SHA1_H
#define BMC_SUPPORT_SHA1_H

#include "support/base.h"

typedef struct bmc_sha1 {
    uint32_t state[5];
    uint8_t block[64];
    uint64_t size;
} bmc_sha1;

typedef struct bmc_sha1_text {
    char text[41];
} bmc_sha1_text;

bmc_sha1 bmc_sha1_start(void);

/* A bmc_sink; `user` is the hash. */
bmc_status bmc_sha1_add(void *user, bmc_bytes piece);

/* In lower-case hexadecimal. */
bmc_sha1_text bmc_sha1_finish(bmc_sha1 *hash);

#endif
