/* Path arithmetic on strings. */
#ifndef BMC_SUPPORT_PATH_H
#define BMC_SUPPORT_PATH_H

#include "support/arena.h"

/* The part after the last slash. */
const char *bmc_path_name(const char *path);

/* From the name's last dot, or "" when it has none. */
const char *bmc_path_extension(const char *path);

/* Ignores letter case; `extension` includes its dot, and may hold several, as ".pcf.gz". */
bool bmc_path_has_extension(const char *path, const char *extension);

/* The rest return NULL when memory is short. */

/* Everything before the name, with its closing slash; "" for a bare name. */
const char *bmc_path_folder(bmc_arena *arena, const char *path);

const char *bmc_path_join(bmc_arena *arena, const char *folder, const char *name);

/* Where a path written inside the file `referrer` leads. Backslashes count as slashes. */
const char *bmc_path_resolve(bmc_arena *arena, const char *referrer, const char *written);

/* lookalike.c finds the file that a path would reach on macOS or Windows, where names are matched
 * loosely. A file or folder that differs from the first missing step of `path` in ASCII letter case
 * or in how its accents are composed, or NULL. A guess, fit for a hint only. */
const char *bmc_lookalike_path(bmc_arena *arena, const char *path);

#endif
