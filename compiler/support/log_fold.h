/* Shortens a log: lets the first few diagnostics of each code through, and counts the rest. */
#ifndef BMC_SUPPORT_LOG_FOLD_H
#define BMC_SUPPORT_LOG_FOLD_H

#include "support/log.h"

enum { BMC_LOG_FOLD_SHOWN = 5, BMC_LOG_FOLD_CODES = 128 };

typedef struct bmc_log_fold_entry {
    const char *code, *file;
    bmc_severity severity;
    size_t count;
} bmc_log_fold_entry;

typedef struct bmc_log_fold {
    bmc_log *log;
    bmc_diagnostic_handler *handler;
    void *user;
    bmc_log_fold_entry entries[BMC_LOG_FOLD_CODES];
    size_t entry_count;
} bmc_log_fold;

/* Stands between the log and its handler. Codes and file names must last until the end. */
void bmc_log_fold_begin(bmc_log_fold *fold, bmc_log *log);

/* Gives the handler back, and tells it how many of each code were held back. */
void bmc_log_fold_end(bmc_log_fold *fold);

#endif
