/* Lists the emoji of Unicode's emoji-test.txt that the font has no picture for. */
#ifndef BMC_VERIFY_EMOJI_H
#define BMC_VERIFY_EMOJI_H

#include "verify/verifier.h"

/* `path` is NULL for the built-in list. */
bmc_status bmc_verify_emoji(const bmc_verifier *verifier, const char *path);

#endif
