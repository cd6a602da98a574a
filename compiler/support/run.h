/* What every pass of one command shares. */
#ifndef BMC_SUPPORT_RUN_H
#define BMC_SUPPORT_RUN_H

#include <stdatomic.h>

#include "support/log.h"
#include "support/store.h"

typedef struct bmc_run {
    bmc_arena arena; /* owns the model and the plan */
    bmc_log log;
    bmc_log_fold fold;
    bmc_store *store;
    unsigned threads;             /* 0 for one per core */
    const atomic_bool *cancelled; /* may be NULL */
    bmc_progress_handler *on_progress;
    void *progress_user;
    bmc_text_handler *on_text;
    void *text_user;
    unsigned facts;           /* what a build has met so far: BMC_HAS_ in model/settings.h */
    bmc_strings dependencies; /* files and folders read so far */
    BMC_LIST(bmc_writer) loaded_files;
} bmc_run;

/* Sets up a run with no handlers. Close it whatever the outcome. */
bmc_status bmc_run_open(bmc_run *run);
void bmc_run_close(bmc_run *run);

/* BMC_ERR_CANCELLED once the user has asked to stop. Thread-safe; ask in long loops. */
static inline bmc_status bmc_run_poll(const bmc_run *run)
{
    return run->cancelled && *run->cancelled ? BMC_ERR_CANCELLED : BMC_OK;
}

/* Records an input for the dependency file. The path must last as long as the run. */
bmc_status bmc_run_depend(bmc_run *run, const char *path);

/* Logs why `path`, named at `place`, could not be read, given errno and the size limit. */
bmc_status bmc_run_unreadable(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                              int reason);

/* Reads an input whole and records it, or logs why not. The caller releases `into`. */
bmc_status bmc_run_read(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                        bmc_writer *into);

/* The same, for content that lasts as long as the run. */
bmc_status bmc_run_load(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                        bmc_bytes *content);

/* Hands a finished report to the text handler and releases it. */
bmc_status bmc_run_print(bmc_run *run, bmc_writer *text);

#endif
