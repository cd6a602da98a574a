#include "support/log_fold.h"

#include <stdio.h>
#include <string.h>

/* NULL when there is no room for another code. */
static bmc_digest_entry *entry_for(bmc_digest *digest, const bmc_diagnostic *diagnostic)
{
    for (size_t i = 0; i < digest->entry_count; i++) {
        bmc_digest_entry *entry = &digest->entries[i];
        if (entry->severity == diagnostic->severity && strcmp(entry->code, diagnostic->code) == 0)
            return entry;
    }
    if (digest->entry_count == BMC_DIGEST_CODES)
        return NULL;
    bmc_digest_entry *added = &digest->entries[digest->entry_count++];
    *added = (bmc_digest_entry){diagnostic->code, diagnostic->file, diagnostic->severity, 0};
    return added;
}

static void filter(void *user, const bmc_diagnostic *diagnostic)
{
    bmc_digest *digest = user;
    bmc_digest_entry *entry = entry_for(digest, diagnostic);
    if (!entry || ++entry->count <= BMC_DIGEST_SHOWN)
        digest->handler(digest->user, diagnostic);
}

void bmc_digest_begin(bmc_digest *digest, bmc_log *log)
{
    *digest = (bmc_digest){.log = log, .handler = log->handler, .user = log->user};
    if (log->handler) {
        log->handler = filter;
        log->user = digest;
    }
}

void bmc_digest_end(bmc_digest *digest)
{
    digest->log->handler = digest->handler;
    digest->log->user = digest->user;
    for (size_t i = 0; i < digest->entry_count; i++) {
        const bmc_digest_entry *entry = &digest->entries[i];
        if (entry->count <= BMC_DIGEST_SHOWN)
            continue;
        char message[160];
        snprintf(message, sizeof message, "%zu more of the kind \"%s\", %zu in all",
                 entry->count - BMC_DIGEST_SHOWN, entry->code, entry->count);
        bmc_diagnostic rest = {entry->severity, entry->code, entry->file, 0, NULL, message};
        digest->handler(digest->user, &rest);
    }
}
