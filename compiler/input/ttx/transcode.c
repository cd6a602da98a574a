#include <errno.h>

#include "input/ttx/encodings.h"
#include "platform/converter.h"

static void append(void *writer, const void *piece, size_t size)
{
    bmc_write_bytes(writer, piece, size);
}

bmc_transcode_outcome bmc_transcode(const char *from, const char *to, bmc_bytes text,
                                    bmc_writer *into)
{
    bmc_recoder *converter = bmc_recoder_open(from, to);
    if (!converter) {
        if (errno == ENOMEM)
            bmc_writer_fail(into, BMC_ERR_MEMORY);
        return BMC_TRANSCODE_UNKNOWN;
    }
    bool is_whole = bmc_recoder_run(converter, text.data, text.size, append, into);
    bmc_recoder_close(converter);
    return is_whole ? BMC_TRANSCODE_DONE : BMC_TRANSCODE_STOPPED;
}
