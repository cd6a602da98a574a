/* The encodings in which TTX holds bytes and text. */
#ifndef BMC_INPUT_TTX_ENCODINGS_H
#define BMC_INPUT_TTX_ENCODINGS_H

#include "tables/name/name.h"

/* hex.c decodes hexadecimal text that arrives in pieces, with white space anywhere. */

/* Start from {0}. */
typedef struct bmc_hex_decoder {
    bool odd; /* `high` waits for its second digit */
    uint8_t high;
} bmc_hex_decoder;

/* Appends to `into`. Returns how much of `text` was taken: all, unless a character is not hex. */
size_t bmc_hex_decode(bmc_hex_decoder *decoder, bmc_bytes text, bmc_writer *into);

/* transcode.c converts text between encodings. */
typedef enum bmc_transcode_outcome {
    BMC_TRANSCODE_DONE,
    BMC_TRANSCODE_UNKNOWN, /* this system lacks one of the encodings */
    BMC_TRANSCODE_STOPPED  /* at a character that either encoding lacks */
} bmc_transcode_outcome;

/* Appends as much as converts. Lack of memory is the writer's status. */
bmc_transcode_outcome bmc_transcode(const char *from, const char *to, bmc_bytes text,
                                    bmc_writer *into);

/* name_encodings.c: the encodings of name records other than UTF-16, as fontTools writes them.
 * Appends UTF-8 `text` in the record's encoding. Unless `decoded`, ttx could not read the string
 * and wrote its bytes as characters. */
bmc_transcode_outcome bmc_ttx_name_encode(bmc_writer *w, const bmc_name_record *record,
                                          bmc_bytes text, bool decoded);

#endif
