/* Where emoji and characters begin and end in running text. */
#ifndef BMC_UNICODE_CLUSTER_H
#define BMC_UNICODE_CLUSTER_H

#include "model/sequence.h"

/* cluster.c: where one emoji or character ends in running text. */

/* Takes an emoji sequence, or else one character with any variation selector, off the UTF-8 at
 * *text. Sequences that Unicode does not list count too. False at the end, and at bad UTF-8. */
bool bmc_cluster_next(const char **text, const char *end, bmc_sequence_buffer *cluster);

/* Whether every browser keeps the character at `index` in one grapheme with those before it, and so
 * takes it from their font. False where that is in doubt. */
bool bmc_extends_grapheme(bmc_sequence text, uint32_t index);

/* runs.c: Chromium cuts text into runs of emoji and runs of other characters before it chooses
 * fonts, and no ligature spans two runs. Whether the text, as it is spelled, stays in one run.
 * Unicode's own emoji do. */
bool bmc_is_one_run(bmc_sequence text);

#endif
