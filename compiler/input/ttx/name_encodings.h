/* The encodings of name records other than UTF-16, as fontTools writes them. */
#ifndef BMC_INPUT_TTX_NAME_ENCODINGS_H
#define BMC_INPUT_TTX_NAME_ENCODINGS_H

#include "input/ttx/transcode.h"
#include "tables/name/record.h"

/* Appends UTF-8 `text` in the record's encoding. Unless `decoded`, ttx could not read the string
 * and wrote its bytes as characters. */
bmc_transcode_outcome bmc_ttx_name_encode(bmc_writer *w, const bmc_name_record *record,
                                          bmc_bytes text, bool decoded);

#endif
