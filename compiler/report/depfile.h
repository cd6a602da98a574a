/* Writes a dependency file for Make and Ninja. */
#ifndef BMC_REPORT_DEPFILE_H
#define BMC_REPORT_DEPFILE_H

#include "support/run.h"

/* Says that each of `targets` depends on every file and folder that the run read. */
bmc_status bmc_depfile_write(bmc_run *run, const bmc_strings *targets, const char *path);

#endif
