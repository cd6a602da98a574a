/* What the rules of morx look for. */
#ifndef BMC_TABLES_MORX_H
#define BMC_TABLES_MORX_H

#include "tables/patterns.h"

/* Adds those of the subtables that apply by default to horizontal text. */
bmc_status bmc_morx_read_patterns(bmc_bytes morx, bmc_patterns *patterns);

#endif
