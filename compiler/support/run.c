#include "support/run.h"

#include <errno.h>
#include <inttypes.h>

#include "support/file.h"
#include "support/path.h"

bmc_status bmc_run_open(bmc_run *run)
{
    *run = (bmc_run){.store = bmc_store_create(BMC_STORE_BUDGET)};
    return run->store ? BMC_OK : BMC_ERR_MEMORY;
}

void bmc_run_close(bmc_run *run)
{
    bmc_log_finish(&run->log);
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

static const char *remedy_for(bmc_run *run, bmc_arena *scratch, const char *path, int reason)
{
    enum { MOST_HINTS = 20 }; /* each lists a folder, and thousands of files may be missing */
    if (reason == EACCES)
        return "check its permissions";
    const char *other =
        reason == ENOENT && run->log.errors < MOST_HINTS ? bmc_lookalike_path(scratch, path) : NULL;
    const char *hint = other ? bmc_arena_format(scratch,
                                                "if %s is meant, spell both alike: they differ in "
                                                "letter case or in how accents are encoded",
                                                other)
                             : NULL;
    return hint ? hint : "check the path";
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
    bmc_arena scratch = {0};
    bmc_status status =
        bmc_error(&run->log, place, "file-unreadable", "cannot read %s: %s; %s", path,
                  bmc_errno_name(reason).text, remedy_for(run, &scratch, path, reason));
    bmc_arena_release(&scratch);
    return status;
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
