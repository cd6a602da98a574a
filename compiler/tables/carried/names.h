/* Patches a carried name table for the family, version and names that the user states. */
#ifndef BMC_TABLES_CARRIED_NAMES_H
#define BMC_TABLES_CARRIED_NAMES_H

#include "tables/carried/patches.h"

/* Also keeps head's revision in step with the version. */
bmc_status bmc_patch_names(bmc_patches *patches);

#endif
