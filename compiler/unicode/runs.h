/* Chromium cuts text into runs of emoji and runs of other characters before it chooses fonts, and
 * no ligature spans two runs. */
#ifndef BMC_UNICODE_RUNS_H
#define BMC_UNICODE_RUNS_H

#include "model/sequence.h"

/* Whether the text, as it is spelled, stays in one run. Unicode's own emoji do. */
bool bmc_is_one_run(bmc_sequence text);

#endif
