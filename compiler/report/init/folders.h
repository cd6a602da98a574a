/* The images of one folder, sorted by what their names say. Paths are as the manifest will write
 * them. */
#ifndef BMC_REPORT_INIT_FOLDERS_H
#define BMC_REPORT_INIT_FOLDERS_H

#include "support/arena.h"

typedef struct bmc_art_folder {
    const char *path;    /* "" for the top one */
    bmc_strings named;   /* in hexadecimal, as letters, or as CLDR names an emoji */
    bmc_strings regions; /* US.png */
    bmc_strings words;   /* of the owner's own, those that are hexadecimal by chance included */
    const char *unknown_flag;
    BMC_LIST(uint32_t) emoji; /* those of Unicode's list that it has */
    size_t by_cldr_name, flags;
} bmc_art_folder;

/* `names` are those of everything in the folder. */
bmc_status bmc_art_folder_sort(bmc_arena *arena, const char *path, const bmc_strings *names,
                               bmc_art_folder *folder);

/* Not counting the unknown flag. */
static inline size_t bmc_art_folder_count(const bmc_art_folder *folder)
{
    return folder->named.count + folder->regions.count + folder->words.count;
}

#endif
