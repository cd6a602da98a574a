#include "support/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/file.h"
#include "support/path.h"

enum { BUFFER_BYTES = 256 << 10, NAME_ATTEMPTS = 1000 };

static bmc_status cannot_write(const bmc_output *output)
{
    int reason = errno;
    BMC_TRY(bmc_run_poll(output->run));
    bool full = reason == ENOSPC || reason == EDQUOT || reason == EFBIG;
    bmc_error(&output->run->log, BMC_IN_FILE(output->path), "output-failed",
              "cannot write the file: %s; %s", bmc_errno_name(reason).text,
              full ? "free some space or write elsewhere" : "check the path and its permissions");
    return BMC_ERR_IO;
}

static bmc_status open_temporary(bmc_output *output)
{
    bmc_arena *arena = &output->run->arena;
    const char *folder = bmc_path_folder(arena, output->target);
    if (!folder)
        return BMC_ERR_MEMORY;
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        const char *name = bmc_arena_format(arena, "%s.%.100s.%ld-%d.tmp", folder,
                                            bmc_path_name(output->target), (long)getpid(), attempt);
        if (!name)
            return BMC_ERR_MEMORY;
        output->descriptor = bmc_file_create(name);
        if (output->descriptor >= 0) {
            output->temporary = name;
            return BMC_OK;
        }
        if (errno != EEXIST)
            break;
    }
    return cannot_write(output);
}

bmc_status bmc_output_open(bmc_output *output, bmc_run *run, const char *path)
{
    *output = (bmc_output){.run = run, .path = path, .target = path, .descriptor = -1};
    struct stat earlier;
    if (stat(path, &earlier) != 0)
        return open_temporary(output);
    if (!S_ISREG(earlier.st_mode)) {
        output->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return output->descriptor >= 0 ? BMC_OK : cannot_write(output);
    }
    char resolved[PATH_MAX];
    if (realpath(path, resolved))
        output->target = bmc_arena_string(&run->arena, resolved);
    if (!output->target)
        return BMC_ERR_MEMORY;
    BMC_TRY(open_temporary(output));
    fchmod(output->descriptor, earlier.st_mode & 0777);
    return BMC_OK;
}

static bmc_status write_through(bmc_output *output, bmc_bytes content)
{
    BMC_TRY(bmc_run_poll(output->run));
    return bmc_file_write_all(output->descriptor, content) ? BMC_OK : cannot_write(output);
}

static bmc_status flush(bmc_output *output)
{
    bmc_bytes buffered = bmc_writer_content(&output->buffer);
    output->buffer.size = 0;
    return write_through(output, buffered);
}

bmc_status bmc_output_write(void *user, bmc_bytes piece)
{
    bmc_output *output = user;
    if (piece.size > BUFFER_BYTES - output->buffer.size)
        BMC_TRY(flush(output));
    if (piece.size > BUFFER_BYTES)
        return write_through(output, piece);
    bmc_write_bytes(&output->buffer, piece.data, piece.size);
    return output->buffer.status;
}

bmc_status bmc_output_seal(bmc_output *output)
{
    if (output->descriptor < 0)
        return BMC_OK;
    BMC_TRY(flush(output));
    bmc_writer_release(&output->buffer);
    int descriptor = output->descriptor;
    output->descriptor = -1;
    return close(descriptor) == 0 ? BMC_OK : cannot_write(output);
}

bmc_status bmc_output_close(bmc_output *output, bmc_status status)
{
    if (status == BMC_OK)
        status = bmc_output_seal(output);
    if (output->descriptor >= 0)
        close(output->descriptor);
    if (status == BMC_OK && output->temporary && rename(output->temporary, output->target) != 0)
        status = cannot_write(output);
    if (status != BMC_OK && output->temporary)
        unlink(output->temporary);
    bmc_writer_release(&output->buffer);
    return status;
}

bmc_status bmc_output_save(bmc_run *run, const char *path, bmc_bytes content)
{
    bmc_output output;
    bmc_status status = bmc_output_open(&output, run, path);
    if (status == BMC_OK)
        status = bmc_output_write(&output, content);
    return bmc_output_close(&output, status);
}

bmc_status bmc_output_locate(bmc_run *run, const char *path, const char **located)
{
    char resolved[PATH_MAX];
    const char *folder = bmc_path_folder(&run->arena, path);
    if (!folder)
        return BMC_ERR_MEMORY;
    *located = realpath(*folder ? folder : ".", resolved)
                   ? bmc_path_join(&run->arena, resolved, bmc_path_name(path))
                   : path;
    return *located ? BMC_OK : BMC_ERR_MEMORY;
}

bmc_status bmc_output_keep_apart(bmc_run *run, const char *path, const char *other)
{
    const char *here, *there;
    struct stat facts;
    if (!path || !other || strcmp(bmc_path_name(path), bmc_path_name(other)) != 0 ||
        (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))) /* such as /dev/null */
        return BMC_OK;
    BMC_TRY(bmc_output_locate(run, path, &here));
    BMC_TRY(bmc_output_locate(run, other, &there));
    if (strcmp(here, there) != 0)
        return BMC_OK;
    return bmc_error(&run->log, BMC_IN_FILE(path), "value-invalid",
                     "this would replace another file of the build; give it a name of its own");
}
