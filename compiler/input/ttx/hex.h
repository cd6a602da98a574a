/* Decodes hexadecimal text that arrives in pieces, with white space anywhere. */
#ifndef BMC_INPUT_TTX_HEX_H
#define BMC_INPUT_TTX_HEX_H

#include "support/writer.h"

/* Start from {0}. */
typedef struct bmc_hex_decoder {
    bool odd; /* `high` waits for its second digit */
    uint8_t high;
} bmc_hex_decoder;

/* Appends to `into`. Returns how much of `text` was taken: all, unless a character is not hex. */
size_t bmc_hex_decode(bmc_hex_decoder *decoder, bmc_bytes text, bmc_writer *into);

#endif
