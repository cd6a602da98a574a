/* The scripts that GSUB must gain so that new ligatures apply to all text, while that text is
 * otherwise shaped as before. */
#ifndef BMC_TABLES_GSUB_ADDED_SCRIPTS_H
#define BMC_TABLES_GSUB_ADDED_SCRIPTS_H

#include "tables/gsub/read.h"

enum { BMC_MAX_ADDED_SCRIPTS = 128 };

typedef struct bmc_added_scripts {
    uint32_t tags[BMC_MAX_ADDED_SCRIPTS]; /* sorted */
    uint32_t count;
    bmc_reader fallback; /* the script table that shapers used for them so far; may be empty */
} bmc_added_scripts;

bmc_added_scripts bmc_gsub_added_scripts(const bmc_gsub *gsub);

/* Whether shapers divide its text into syllables. */
bool bmc_gsub_script_has_syllables(uint32_t tag);

#endif
