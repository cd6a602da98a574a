/* WOFF2, through Brotli. Without Brotli these log what to install. */
#ifndef BMC_SFNT_WOFF2_H
#define BMC_SFNT_WOFF2_H

#include "support/run.h"

/* `sfnt` is a whole font file. */
bmc_status bmc_woff2_encode(bmc_run *run, bmc_bytes sfnt, bmc_writer *woff2);

/* Gives the font file, in the run's arena. Logs damage, and content that expands enormously. */
bmc_status bmc_woff2_decode(bmc_run *run, const char *path, bmc_bytes woff2, bmc_bytes *sfnt);

#endif
