#include "input/source.h"

#include <errno.h>

#include "platform/files.h"

bmc_status bmc_source_hold_stream(bmc_run *run, bmc_source *source)
{
    const char *name = bmc_file_stream_name(source->path);
    bmc_file_facts file = bmc_file_describe(source->path);
    if (source->content.data || file.kind == BMC_FILE_MISSING || file.kind == BMC_FILE_FOLDER ||
        !(name || file.kind == BMC_FILE_PIPE))
        return BMC_OK;
    size_t dependencies = run->dependencies.count;
    BMC_TRY(bmc_run_load(run, BMC_NOWHERE, source->path, BMC_MAX_SOURCE_BYTES, &source->content));
    run->dependencies.count = dependencies; /* make cannot watch a stream */
    source->path = name ? name : source->path;
    if (source->content.size == 0)
        return bmc_error(&run->log, BMC_IN_FILE(source->path), "input-unknown",
                         "the input is empty; check the command that writes it");
    return BMC_OK;
}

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
