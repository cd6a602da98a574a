/* Writes several fonts as one TTC file, in which equal tables are stored once. */
#ifndef BMC_SFNT_COLLECTION_H
#define BMC_SFNT_COLLECTION_H

#include "sfnt/container.h"

/* Start from {0}. */
typedef struct bmc_collection {
    BMC_LIST(bmc_sfnt) members;
} bmc_collection;

void bmc_collection_release(bmc_collection *collection);

/* Takes over the tables of a font that has been measured, and leaves it empty. */
bmc_status bmc_collection_add(bmc_collection *collection, bmc_sfnt *font);

/* Places the tables and gives the file's size. Logs a size beyond 4 GiB. There is at least one
 * member. */
bmc_status bmc_collection_measure(bmc_collection *collection, uint64_t *size);

/* Pours out a collection that has been measured. */
bmc_status bmc_collection_write(const bmc_collection *collection, bmc_sink *sink, void *user);

#endif
