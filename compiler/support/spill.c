#include "support/spill.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "platform/process.h"
#include "support/file.h"

enum { BATCH_BYTES = 256 << 10 };

/* A piece is wholly in the file or wholly in the batch. */
struct bmc_spill {
    bmc_mutex lock;
    int descriptor, failure;
    uint64_t written;
    size_t waiting;
    uint8_t batch[BATCH_BYTES];
};

bmc_spill *bmc_spill_create(void)
{
    bmc_spill *spill = calloc(1, sizeof *spill);
    if (!spill)
        return NULL;
    spill->lock = (bmc_mutex)BMC_UNLOCKED;
    spill->descriptor = bmc_file_open_temporary();
    if (spill->descriptor >= 0)
        return spill;
    int reason = errno;
    free(spill);
    errno = reason;
    return NULL;
}

void bmc_spill_destroy(bmc_spill *spill)
{
    if (spill)
        bmc_file_close(spill->descriptor);
    free(spill);
}

static bool write_out(bmc_spill *spill, bmc_bytes content)
{
    if (!spill->failure && !bmc_file_write(spill->descriptor, content.data, content.size))
        spill->failure = errno;
    spill->written += spill->failure ? 0 : content.size;
    return !spill->failure;
}

bool bmc_spill_append(bmc_spill *spill, bmc_bytes content, uint64_t *offset)
{
    bmc_lock(&spill->lock);
    *offset = spill->written + spill->waiting;
    if (content.size > BATCH_BYTES - spill->waiting &&
        write_out(spill, (bmc_bytes){spill->batch, spill->waiting}))
        spill->waiting = 0;
    if (content.size > BATCH_BYTES) {
        write_out(spill, content);
    } else if (!spill->failure) {
        memcpy(spill->batch + spill->waiting, content.data, content.size);
        spill->waiting += content.size;
    }
    int failure = spill->failure;
    bmc_unlock(&spill->lock);
    errno = failure;
    return !failure;
}

bool bmc_spill_read(bmc_spill *spill, uint64_t offset, uint8_t *target, size_t size)
{
    bmc_lock(&spill->lock);
    bool is_waiting = offset >= spill->written;
    if (is_waiting)
        memcpy(target, spill->batch + (offset - spill->written), size);
    bmc_unlock(&spill->lock);
    return is_waiting || bmc_file_read_at(spill->descriptor, target, size, offset);
}
