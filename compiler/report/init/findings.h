/* What init finds in a folder, judging by file names alone. Paths are as the manifest will write
 * them. */
#ifndef BMC_REPORT_INIT_FINDINGS_H
#define BMC_REPORT_INIT_FINDINGS_H

#include "support/run.h"

/* One folder's images, by what their names say. */
typedef struct bmc_art_folder {
    const char *folder; /* "" for the top one */
    bmc_strings named, regions, unnamed;
    const char *unknown_flag;
} bmc_art_folder;

/* Not counting the unknown flag. */
size_t bmc_art_folder_count(const bmc_art_folder *s);

typedef struct bmc_findings {
    bmc_run *run;
    const char *top;
    bmc_art_folder art;
    bmc_strings flag_folders, pixel_fonts;
    const char *alias_file;
} bmc_findings;

/* Looks in the folder and one level below it, and notes what it leaves out. */
bmc_status bmc_findings_gather(bmc_run *run, const char *folder, bmc_findings *found);

#endif
