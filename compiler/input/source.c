#include "input/source.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool starts_with(const char *path, const char *folder)
{
    return strncmp(path, folder, strlen(folder)) == 0;
}

/* NULL unless the path stands for an open descriptor. */
static const char *descriptor_name(const char *path)
{
    if (strcmp(path, "/dev/stdin") == 0)
        return "stdin";
    return starts_with(path, "/dev/fd/") || starts_with(path, "/proc/self/fd/") ? "pipe" : NULL;
}

bmc_status bmc_source_hold_stream(bmc_run *run, bmc_source *source)
{
    const char *name = descriptor_name(source->path);
    struct stat facts;
    if (source->content.data || stat(source->path, &facts) != 0 || S_ISDIR(facts.st_mode) ||
        !(name || S_ISFIFO(facts.st_mode)))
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
