/* What init finds in a folder or a vendor's package. Paths are as the manifest will write them. */
#ifndef BMC_REPORT_INIT_FINDINGS_H
#define BMC_REPORT_INIT_FINDINGS_H

#include "report/init/folders.h"
#include "support/run.h"

typedef struct bmc_findings {
    bmc_art_folder art; /* the main folder; any others have no file that needs listing */
    bmc_strings sources, flag_folders, pixel_fonts;
    const char *alias_file;
} bmc_findings;

/* Looks in the folder and a few levels below it, and notes what it leaves out. */
bmc_status bmc_findings_gather(bmc_run *run, const char *top, bmc_findings *found);

#endif
