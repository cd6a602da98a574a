/* Converts text between encodings, through iconv. */
#ifndef BMC_INPUT_TTX_CHARSET_H
#define BMC_INPUT_TTX_CHARSET_H

#include "support/writer.h"

typedef enum bmc_charset_outcome {
    BMC_CHARSET_CONVERTED,
    BMC_CHARSET_UNKNOWN, /* this system lacks one of the encodings */
    BMC_CHARSET_STOPPED  /* at a character that either encoding lacks */
} bmc_charset_outcome;

bool bmc_charset_is_ascii(bmc_bytes text);

/* Appends as much as converts. Lack of memory is the writer's status. */
bmc_charset_outcome bmc_charset_convert(const char *from, const char *to, bmc_bytes text,
                                        bmc_writer *into);

#endif
