#include "input/ttx/transcode.h"

#include <errno.h>
#include <iconv.h>

bmc_transcode_outcome bmc_transcode(const char *from, const char *to, bmc_bytes text,
                                    bmc_writer *into)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        if (errno == ENOMEM)
            bmc_writer_fail(into, BMC_ERR_MEMORY);
        return BMC_TRANSCODE_UNKNOWN;
    }
    char *next = (char *)text.data;
    size_t left = text.size;
    bool stopped = false;
    while (left && !stopped) {
        char piece[4096], *end = piece;
        size_t room = sizeof piece;
        size_t approximations = iconv(converter, &next, &left, &end, &room);
        stopped = approximations == (size_t)-1 ? errno != E2BIG : approximations > 0;
        bmc_write_bytes(into, piece, (size_t)(end - piece));
    }
    iconv_close(converter);
    return stopped ? BMC_TRANSCODE_STOPPED : BMC_TRANSCODE_DONE;
}
