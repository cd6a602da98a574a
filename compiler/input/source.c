#include "input/source.h"

#include <errno.h>

bmc_status bmc_source_read(bmc_run *run, const bmc_source *source, uint64_t limit,
                           bmc_writer *scratch, bmc_bytes *content)
{
    *content = source->content;
    if (content->data && content->size > limit)
        return bmc_run_unreadable(run, BMC_NOWHERE, source->path, limit, EFBIG);
    if (content->data)
        return BMC_OK;
    bmc_status status = bmc_run_read(run, BMC_NOWHERE, source->path, limit, scratch);
    *content = bmc_writer_content(scratch);
    return status;
}
