/* A file that appears whole or not at all, and whose failures are logged. */
#ifndef BMC_SUPPORT_OUTPUT_H
#define BMC_SUPPORT_OUTPUT_H

#include "platform/files.h"
#include "support/run.h"

typedef struct bmc_output {
    bmc_run *run;
    const char *path; /* as the user gave it */
    bmc_draft draft;
    bmc_writer buffer;
    bool is_sealed;
} bmc_output;

/* Creates missing folders. Failures are logged and give BMC_ERR_IO. Whatever the outcome, end
 * with bmc_output_close. */
bmc_status bmc_output_open(bmc_output *output, bmc_run *run, const char *path);

/* A bmc_sink; `user` is the output. */
bmc_status bmc_output_write(void *user, bmc_bytes piece);

/* Finishes writing without touching the target, so that several files can appear together. */
bmc_status bmc_output_seal(bmc_output *output);

/* Puts the file in place when `status` is BMC_OK and removes it otherwise. Returns the outcome. */
bmc_status bmc_output_close(bmc_output *output, bmc_status status);

/* All of the above, for content that is in memory. */
bmc_status bmc_output_save(bmc_run *run, const char *path, bmc_bytes content);

/* The path from the root, through no link but perhaps the file itself. It stays as it is while its
 * folder does not exist. */
bmc_status bmc_output_locate(bmc_run *run, const char *path, const char **located);

/* Logs an error if writing `path` would replace `other`. Either may be NULL. */
bmc_status bmc_output_keep_apart(bmc_run *run, const char *path, const char *other);

#endif
