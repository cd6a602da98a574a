/* Shortens a log: lets the first few diagnostics of each code through, and counts the rest. */
#ifndef BMC_SUPPORT_LOG_FOLD_H
#define BMC_SUPPORT_LOG_FOLD_H

#include "support/log.h"

enum { BMC_DIGEST_SHOWN = 5, BMC_DIGEST_CODES = 128 };

typedef struct bmc_digest_entry {
    const char *code, *file;
    bmc_severity severity;
    size_t count;
} bmc_digest_entry;

typedef struct bmc_digest {
    bmc_log *log;
    bmc_diagnostic_handler *handler;
    void *user;
    bmc_digest_entry entries[BMC_DIGEST_CODES];
    size_t entry_count;
} bmc_digest;

/* Stands between the log and its handler. Codes and file names must last until the end. */
void bmc_digest_begin(bmc_digest *digest, bmc_log *log);

/* Gives the handler back, and tells it how many of each code were held back. */
void bmc_digest_end(bmc_digest *digest);

#endif
