#include "support/log_fold.h"

#include <stdio.h>
#include <string.h>

/* NULL when there is no room for another code. */
static bmc_log_fold_entry *entry_for(bmc_log_fold *fold, const bmc_diagnostic *diagnostic)
{
    for (size_t i = 0; i < fold->entry_count; i++) {
        bmc_log_fold_entry *entry = &fold->entries[i];
        if (entry->severity == diagnostic->severity && strcmp(entry->code, diagnostic->code) == 0)
            return entry;
    }
    if (fold->entry_count == BMC_LOG_FOLD_CODES)
        return NULL;
    bmc_log_fold_entry *added = &fold->entries[fold->entry_count++];
    *added = (bmc_log_fold_entry){diagnostic->code, diagnostic->file, diagnostic->severity, 0};
    return added;
}

static void filter(void *user, const bmc_diagnostic *diagnostic)
{
    bmc_log_fold *fold = user;
    bmc_log_fold_entry *entry = entry_for(fold, diagnostic);
    if (!entry || ++entry->count <= BMC_LOG_FOLD_SHOWN)
        fold->handler(fold->user, diagnostic);
}

void bmc_log_fold_begin(bmc_log_fold *fold, bmc_log *log)
{
    *fold = (bmc_log_fold){.log = log, .handler = log->handler, .user = log->user};
    if (log->handler) {
        log->handler = filter;
        log->user = fold;
    }
}

void bmc_log_fold_end(bmc_log_fold *fold)
{
    fold->log->handler = fold->handler;
    fold->log->user = fold->user;
    for (size_t i = 0; i < fold->entry_count; i++) {
        const bmc_log_fold_entry *entry = &fold->entries[i];
        if (entry->count <= BMC_LOG_FOLD_SHOWN)
            continue;
        char message[160];
        snprintf(message, sizeof message, "%zu more of the kind \"%s\", %zu in all",
                 entry->count - BMC_LOG_FOLD_SHOWN, entry->code, entry->count);
        bmc_diagnostic rest = {entry->severity, entry->code, entry->file, 0, NULL, message};
        fold->handler(fold->user, &rest);
    }
}
