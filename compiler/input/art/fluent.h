/* The layout of Microsoft's Fluent Emoji: NAME/metadata.json says what the pictures in NAME/STYLE/
 * and NAME/TONE/STYLE/ draw. */
#ifndef BMC_INPUT_ART_FLUENT_H
#define BMC_INPUT_ART_FLUENT_H

#include "model/sequence.h"
#include "support/run.h"

/* What the picture draws. The length is 0 when it does not lie in this layout. */
bmc_status bmc_fluent_sequence(bmc_run *run, const char *path, bmc_sequence_buffer *sequence);

/* A glob, starting from `folder`, for the pictures of one style, or NULL when neither the folder
 * nor its "assets" is laid out so. A note names the style. */
bmc_status bmc_fluent_find(bmc_run *run, const char *folder, const char **glob);

#endif
