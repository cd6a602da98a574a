/* Holds a font that is about to be written to what check will say of the tables that it was given
 * ready-made. They are read here as check reads them, after any patching and beside the derived
 * ones, since a table that is sound alone may not fit the rest. */
#ifndef BMC_VERIFY_READ_BACK_H
#define BMC_VERIFY_READ_BACK_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* `sfnt` has been measured. Logs each error at the place that the table came from, and warns of
 * text that misses its picture in a cmap or GSUB that a manifest or TTX file gives. */
bmc_status bmc_read_back(const bmc_plan *plan, const bmc_sfnt *sfnt);

#endif
