/* A build, from inputs to finished files. */
#ifndef BMC_COMPILE_H
#define BMC_COMPILE_H

#include "input/source.h"

typedef struct bmc_build_request {
    const bmc_settings *settings;
    const bmc_source *sources;
    size_t source_count;
    const char *path;   /* the file to write, or NULL for... */
    bmc_writer *memory; /* ...this */
} bmc_build_request;

bmc_status bmc_compile(bmc_run *run, const bmc_build_request *request, bmc_summary *summary);

#endif
