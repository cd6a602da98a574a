/* Chooses Brotli's quality, from 0 to 11, by what it can gain. */
#ifndef BMC_SFNT_WOFF2_EFFORT_H
#define BMC_SFNT_WOFF2_EFFORT_H

#include "sfnt/woff2/woff2.h"

unsigned bmc_effort_for_tables(size_t size, bmc_woff2_pace pace);

/* For tables that hold PNG files. */
unsigned bmc_effort_for_pictures(bmc_bytes pictures, bmc_woff2_pace pace);

#endif
