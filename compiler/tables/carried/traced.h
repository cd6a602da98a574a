/* Brings the tables of an existing font into the em of its traced outlines. */
#ifndef BMC_TABLES_CARRIED_TRACED_H
#define BMC_TABLES_CARRIED_TRACED_H

#include "tables/carried/patches.h"

/* Comes before the other patches, since it drops the tables that are derived anew. */
void bmc_patch_for_tracing(bmc_patches *patches);

/* Comes last. fonttosfnt miscounts the search hints of format 4, which only browsers look at. */
void bmc_patch_cmap_for_browsers(bmc_patches *patches);

#endif
