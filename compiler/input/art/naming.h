/* Decides what each of a set of files draws. */
#ifndef BMC_INPUT_ART_NAMING_H
#define BMC_INPUT_ART_NAMING_H

#include "input/art/name.h"
#include "model/image.h"
#include "model/sequence.h"
#include "support/map.h"
#include "support/run.h"

/* How to take a set of files. */
typedef struct bmc_art_rules {
    bool flags; /* names may be regions */
    bmc_ink ink;
    /* Files that have another use, so their names need say nothing. Either may be NULL. */
    const bmc_map *paths_in_use;
    const char *unknown_flag;
} bmc_art_rules;

typedef struct bmc_art_file {
    const char *path;
    bmc_sequence sequence;
    bmc_name_marks marks;
} bmc_art_file;

typedef BMC_LIST(bmc_art_file) bmc_art_files;

/* Lists the files that say what they draw, and logs an error for each other that has no use. */
bmc_status bmc_art_name_files(bmc_run *run, const bmc_art_rules *rules, const bmc_strings *paths,
                              bmc_art_files *files);

/* What one file says. The length is 0 when it says nothing, which is no error. */
bmc_status bmc_art_name_file(bmc_run *run, const char *path, bmc_sequence *sequence);

#endif
