/* One input of a build. A front end adds it to a font, logs every fault that it can, and leaves
 * the model safe for later passes to look at. */
#ifndef BMC_INPUT_SOURCE_H
#define BMC_INPUT_SOURCE_H

#include "model/font.h"
#include "model/settings.h"

typedef struct bmc_source {
    const char *path;
    bmc_bytes content; /* `data` is NULL unless it was given in memory */
} bmc_source;

/* Brings a pipe's content into memory, since it can be read only once; other sources stay as they
 * are. Standard input and the shell's pipes get a name without a folder, so that the paths in them
 * start from the current one. */
bmc_status bmc_source_hold_stream(bmc_run *run, bmc_source *source);

/* The source's bytes, which last until `scratch` is released. Logs a size above `limit`. */
bmc_status bmc_source_read(bmc_run *run, const bmc_source *source, uint64_t limit,
                           bmc_writer *scratch, bmc_bytes *content);

#endif
