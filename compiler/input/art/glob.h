/* Matches names against wildcards. */
#ifndef BMC_INPUT_ART_GLOB_H
#define BMC_INPUT_ART_GLOB_H

#include <stdbool.h>

/* Whether the name matches a glob of *, ? and [a-f]. Each ends at its first slash. The letter case
 * of a file's extension is ignored. */
bool bmc_glob_matches(const char *pattern, const char *name);

/* Whether the path, or a folder on it, matches a glob that may have slashes and **. */
bool bmc_glob_covers(const char *pattern, const char *path);

#endif
