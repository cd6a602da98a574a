/* What the rules of GSUB look for. */
#ifndef BMC_TABLES_GSUB_PATTERNS_H
#define BMC_TABLES_GSUB_PATTERNS_H

#include "tables/gsub/read.h"
#include "tables/patterns.h"

/* Adds those of the lookups that apply by default, and of the lookups that these call. */
bmc_status bmc_gsub_read_patterns(bmc_run *run, const bmc_gsub *gsub, bmc_patterns *patterns);

#endif
