/* Matches names against wildcards. */
#ifndef BMC_INPUT_ART_GLOB_H
#define BMC_INPUT_ART_GLOB_H

#include <stdbool.h>

/* Whether the name matches a glob of *, ? and [a-f]. The extension's letter case is ignored. */
bool bmc_glob_matches(const char *pattern, const char *name);

#endif
