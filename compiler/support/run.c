#include "support/run.h"

#include <errno.h>
#include <inttypes.h>

#include "support/file.h"

bmc_status bmc_run_open(bmc_run *run)
{
    *run = (bmc_run){.store = bmc_store_create(BMC_STORE_BUDGET)};
    return run->store ? BMC_OK : BMC_ERR_MEMORY;
}

void bmc_run_close(bmc_run *run)
{
    for (size_t i = 0; i < run->loaded_files.count; i++)
        bmc_writer_release(&run->loaded_files.items[i]);
    run->loaded_files.count = 0;
    bmc_store_destroy(run->store);
    bmc_arena_release(&run->arena);
    run->store = NULL;
}

bmc_status bmc_run_depend(bmc_run *run, const char *path)
{
    return bmc_strings_add(&run->arena, &run->dependencies, path);
}

bmc_status bmc_run_unreadable(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                              int reason)
{
    if (reason == ENOMEM)
        return BMC_ERR_MEMORY;
    if (!place.file)
        place.file = path;
    if (reason == EFBIG)
        return bmc_error(&run->log, place, "file-too-large",
                         "%s is above the limit of %" PRIu64 " MiB for its kind; make it smaller",
                         path, (limit + 1) >> 20);
    return bmc_error(&run->log, place, "file-unreadable", "cannot read %s: %s; %s", path,
                     bmc_errno_name(reason).text,
                     reason == EACCES ? "check its permissions" : "check the path");
}

bmc_status bmc_run_read(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                        bmc_writer *into)
{
    if (!bmc_file_read(path, limit, into))
        return bmc_run_unreadable(run, place, path, limit, errno);
    return bmc_run_depend(run, path);
}

bmc_status bmc_run_load(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                        bmc_bytes *content)
{
    bmc_writer *file = BMC_PUSH(&run->arena, &run->loaded_files);
    if (!file)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_run_read(run, place, path, limit, file));
    *content = bmc_writer_content(file);
    return BMC_OK;
}

bmc_status bmc_run_print(bmc_run *run, bmc_writer *text)
{
    bmc_status status = text->status;
    if (status == BMC_OK && run->on_text && text->size)
        run->on_text(run->text_user, (const char *)text->data, text->size);
    bmc_writer_release(text);
    return status;
}
