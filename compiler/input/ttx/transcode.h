/* Converts text between encodings. */
#ifndef BMC_INPUT_TTX_TRANSCODE_H
#define BMC_INPUT_TTX_TRANSCODE_H

#include "support/writer.h"

typedef enum bmc_transcode_outcome {
    BMC_TRANSCODE_DONE,
    BMC_TRANSCODE_UNKNOWN, /* this system lacks one of the encodings */
    BMC_TRANSCODE_STOPPED  /* at a character that either encoding lacks */
} bmc_transcode_outcome;

/* Appends as much as converts. Lack of memory is the writer's status. */
bmc_transcode_outcome bmc_transcode(const char *from, const char *to, bmc_bytes text,
                                    bmc_writer *into);

#endif
