#include "platform/converter.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>

bmc_recoder *bmc_recoder_open(const char *from, const char *to)
{
    iconv_t converter = iconv_open(to, from);
    return (intptr_t)converter == -1 ? NULL : (bmc_recoder *)converter;
}

void bmc_recoder_close(bmc_recoder *converter)
{
    iconv_close((iconv_t)converter);
}

bool bmc_recoder_run(bmc_recoder *converter, const void *text, size_t size,
                     void (*take)(void *user, const void *piece, size_t size), void *user)
{
    char *next = (char *)text;
    for (bool is_exact = true, is_last = false;;) {
        char piece[4096], *end = piece;
        size_t room = sizeof piece;
        /* A last call, without text, frees a letter that waits to see whether an accent follows. */
        size_t inexact = iconv((iconv_t)converter, is_last ? NULL : &next, &size, &end, &room);
        is_exact &= inexact == (size_t)-1 ? errno == E2BIG : inexact == 0;
        take(user, piece, (size_t)(end - piece));
        if (is_last)
            return is_exact;
        is_last = !is_exact || size == 0;
    }
}
