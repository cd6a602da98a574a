/* Finds the file that a path would reach on macOS or Windows, where names are matched loosely. */
#ifndef BMC_SUPPORT_LOOKALIKE_H
#define BMC_SUPPORT_LOOKALIKE_H

#include "support/arena.h"

/* A file or folder that differs from the first missing step of `path` in ASCII letter case or in
 * how its accents are composed, or NULL. A guess, fit for a hint only. */
const char *bmc_lookalike_path(bmc_arena *arena, const char *path);

#endif
