/* Brotli streams. Without the library, both functions log what to install. */
#ifndef BMC_SFNT_WOFF2_BROTLI_H
#define BMC_SFNT_WOFF2_BROTLI_H

#include "support/run.h"

/* A stretch of the input that is compressed with one effort, from 0 to 11. */
typedef struct bmc_brotli_part {
    size_t size;
    unsigned effort;
} bmc_brotli_part;

/* Appends one stream for `content`, which the parts, at least one, cover in order. Reports
 * progress in `progress_steps` steps, unless that is 0. */
bmc_status bmc_brotli_compress(bmc_run *run, bmc_bytes content, const bmc_brotli_part *parts,
                               size_t part_count, size_t progress_steps, bmc_writer *w);

/* *whole says whether the stream is sound and holds exactly `size` bytes. */
bmc_status bmc_brotli_decompress(bmc_run *run, const char *path, bmc_bytes stream, size_t size,
                                 bmc_writer *content, bool *whole);

#endif
