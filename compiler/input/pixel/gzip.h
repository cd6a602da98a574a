/* Gzipped input. */
#ifndef BMC_INPUT_PIXEL_GZIP_H
#define BMC_INPUT_PIXEL_GZIP_H

#include "support/run.h"

bool bmc_gzip_recognize(bmc_bytes start);

/* Appends every member of the file to `into`. Logs damage, or more than `limit` bytes. */
bmc_status bmc_gzip_unpack(bmc_run *run, const char *path, bmc_bytes packed, uint64_t limit,
                           bmc_writer *into);

#endif
