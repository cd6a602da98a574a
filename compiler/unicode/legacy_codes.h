/* The private-use characters that Google gave ten flags and eleven keycaps before Unicode had
 * sequences for them. Old Android still uses them. */
#ifndef BMC_UNICODE_LEGACY_CODES_H
#define BMC_UNICODE_LEGACY_CODES_H

#include "model/sequence.h"

enum { BMC_FIRST_LEGACY_CODE = 0xFE4E5, BMC_LAST_LEGACY_CODE = 0xFE837 };

/* Gives the two characters that `code` stands for, or returns false. */
bool bmc_legacy_code_text(uint32_t code, uint32_t text[2]);

#endif
