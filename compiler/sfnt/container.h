/* The sfnt wrapper: table directory, padding and checksums. */
#ifndef BMC_SFNT_CONTAINER_H
#define BMC_SFNT_CONTAINER_H

#include "support/rope.h"
#include "support/run.h"

#define BMC_SFNT_TRUETYPE 0x00010000u

typedef struct bmc_sfnt_table {
    uint32_t tag;
    bmc_rope content;
} bmc_sfnt_table;

/* A font file in the making. Start from {0} and set `run`. */
typedef struct bmc_sfnt {
    bmc_run *run;
    uint32_t version; /* 0 for TrueType's */
    BMC_LIST(bmc_sfnt_table *) tables;
    bmc_rope discarded;
} bmc_sfnt;

void bmc_sfnt_release(bmc_sfnt *sfnt);

/* Starts an empty table, in place of any of that tag. Never NULL, and it never moves: when memory
 * is short, the rope has already failed and so will bmc_sfnt_measure. */
bmc_rope *bmc_sfnt_add(bmc_sfnt *sfnt, uint32_t tag);

/* The same, for a table without images. */
static inline bmc_writer *bmc_sfnt_add_plain(bmc_sfnt *sfnt, const char *tag)
{
    return &bmc_sfnt_add(sfnt, bmc_tag(tag))->own;
}

/* NULL when absent. */
bmc_rope *bmc_sfnt_find(const bmc_sfnt *sfnt, uint32_t tag);

/* The file's size, or the first failure of any table. Logs a size beyond 4 GiB. */
bmc_status bmc_sfnt_measure(const bmc_sfnt *sfnt, uint64_t *size);

/* Sets head's checksumAdjustment and pours out the file. */
bmc_status bmc_sfnt_write(bmc_sfnt *sfnt, bmc_sink *sink, void *user);

/* A running table checksum. Start from {0}. */
typedef struct bmc_checksum {
    uint32_t sum;
    unsigned phase; /* bytes so far, modulo 4 */
} bmc_checksum;

void bmc_checksum_add(bmc_checksum *checksum, bmc_bytes piece);

#endif
