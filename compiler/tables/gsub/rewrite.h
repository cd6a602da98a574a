/* Rewrites the script list, feature list and feature variations of a GSUB table that gains lookups
 * under 'ccmp'. Damage and overflow are noted in the bmc_gsub_rewrite, for the caller to report. */
#ifndef BMC_TABLES_GSUB_REWRITE_H
#define BMC_TABLES_GSUB_REWRITE_H

#include "tables/gsub/read.h"

/* added_scripts.c: the scripts that GSUB must gain so that new ligatures apply to all text, while
 * that text is otherwise shaped as before. */
enum { BMC_MAX_ADDED_SCRIPTS = 128 };

typedef struct bmc_added_scripts {
    uint32_t tags[BMC_MAX_ADDED_SCRIPTS]; /* sorted */
    uint32_t count;
    bmc_reader fallback; /* the script table that shapers used for them so far; may be empty */
} bmc_added_scripts;

bmc_added_scripts bmc_gsub_added_scripts(const bmc_gsub *gsub);

/* Whether shapers divide its text into syllables. */
bool bmc_gsub_script_has_syllables(uint32_t tag);

typedef struct bmc_gsub_rewrite {
    bmc_arena *arena;
    const bmc_gsub *gsub;
    uint32_t new_lookups;   /* they follow the existing ones */
    uint32_t *lookup_index; /* what features are to call each existing lookup */
    bool adds_feature;      /* a 'ccmp' feature, for the languages without one */

    /* Found while writing. */
    bool *lookup_used;
    bool lacks_feature;
    bool damaged, overflows;
} bmc_gsub_rewrite;

/* Each appends one structure, complete in itself. */
void bmc_gsub_rewrite_scripts(bmc_gsub_rewrite *rewrite, bmc_writer *w);
void bmc_gsub_rewrite_features(bmc_gsub_rewrite *rewrite, bmc_writer *w);
void bmc_gsub_rewrite_variations(bmc_gsub_rewrite *rewrite, bmc_writer *w);

/* For an offset or a count that may not fit: notes the overflow and gives 0. */
uint16_t bmc_gsub_narrow(bmc_gsub_rewrite *rewrite, size_t value);

#endif
