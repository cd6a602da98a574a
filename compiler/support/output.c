#include "support/output.h"

#include <errno.h>
#include <string.h>

#include "support/path.h"

enum { BUFFER_BYTES = 256 << 10 };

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

bmc_status bmc_output_open(bmc_output *output, bmc_run *run, const char *path)
{
    *output = (bmc_output){.run = run, .path = path};
    return bmc_draft_open(&output->draft, path) ? BMC_OK : cannot_write(output);
}

static bmc_status write_through(bmc_output *output, bmc_bytes content)
{
    BMC_TRY(bmc_run_poll(output->run));
    return bmc_file_write(output->draft.descriptor, content.data, content.size)
               ? BMC_OK
               : cannot_write(output);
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
    if (output->is_sealed)
        return BMC_OK;
    BMC_TRY(flush(output));
    bmc_writer_release(&output->buffer);
    output->is_sealed = true;
    return bmc_draft_seal(&output->draft) ? BMC_OK : cannot_write(output);
}

bmc_status bmc_output_close(bmc_output *output, bmc_status status)
{
    if (status == BMC_OK)
        status = bmc_output_seal(output);
    if (!bmc_draft_close(&output->draft, status == BMC_OK) && status == BMC_OK)
        status = cannot_write(output);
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
    char resolved[BMC_PATH_CAPACITY];
    const char *folder = bmc_path_folder(&run->arena, path);
    if (!folder)
        return BMC_ERR_MEMORY;
    *located = bmc_file_resolve(*folder ? folder : ".", resolved)
                   ? bmc_path_join(&run->arena, resolved, bmc_path_name(path))
                   : path;
    return *located ? BMC_OK : BMC_ERR_MEMORY;
}

bmc_status bmc_output_keep_apart(bmc_run *run, const char *path, const char *other)
{
    const char *here, *there;
    if (!path || !other || strcmp(bmc_path_name(path), bmc_path_name(other)) != 0 ||
        bmc_file_describe(path).kind > BMC_FILE_PLAIN) /* such as /dev/null */
        return BMC_OK;
    BMC_TRY(bmc_output_locate(run, path, &here));
    BMC_TRY(bmc_output_locate(run, other, &there));
    if (strcmp(here, there) != 0)
        return BMC_OK;
    return bmc_error(&run->log, BMC_IN_FILE(path), "value-invalid",
                     "this would replace another file of the build; give it a name of its own");
}
