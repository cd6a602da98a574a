/* Reads Android's emoji_metadata.txt, whose lines are "F0001 19 1 1F469 200D 1F4BB": id, sdkAdded,
 * compatAdded and code points. */
#ifndef BMC_INPUT_EMOJICOMPAT_H
#define BMC_INPUT_EMOJICOMPAT_H

#include "model/emojicompat.h"
#include "support/run.h"

/* The file is named at `place`. */
bmc_status bmc_compat_list_read(bmc_run *run, bmc_place place, const char *path,
                                bmc_compat_list *list);

#endif
