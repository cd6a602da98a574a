/* The sequences and ranges that a subset keeps, from a manifest's list or from a file. */
#ifndef BMC_INPUT_SUBSET_LIST_H
#define BMC_INPUT_SUBSET_LIST_H

#include "model/settings.h"
#include "support/run.h"

/* Adds a sequence, the text itself, or a range such as "1F600..1F64F". */
bmc_status bmc_subset_list_add(bmc_run *run, bmc_place place, bmc_bytes entry, bmc_subset *subset);

/* The same for the first field of each line. */
bmc_status bmc_subset_list_read(bmc_run *run, bmc_place place, const char *path,
                                bmc_subset *subset);

#endif
