/* Finds the image files that a folder, a glob or a path stands for. */
#ifndef BMC_INPUT_ART_LIST_H
#define BMC_INPUT_ART_LIST_H

#include "support/run.h"

/* Appends the files to `paths`, in no stated order, and records the folders read as dependencies.
 * The first `literal` bytes of `pattern` hold no wildcards, whatever they look like. Finding
 * nothing is an error at `place`. No file in a folder is opened or examined. */
bmc_status bmc_art_list(bmc_run *run, bmc_place place, const char *pattern, size_t literal,
                        bmc_strings *paths);

/* The same for each of the paths that an option gives. */
bmc_status bmc_art_list_each(bmc_run *run, const bmc_strings *given, bmc_strings *paths);

/* Says so if this one of a folder's names is not read, but looks like art that nothing replaces. */
bmc_status bmc_art_report_unread(bmc_run *run, const char *folder, const bmc_strings *names,
                                 size_t index);

/* glob.c matches names against wildcards. */

/* Whether the name matches a glob of *, ? and [a-f]. Each ends at its first slash. The letter case
 * of a file's extension is ignored. */
bool bmc_glob_matches(const char *pattern, const char *name);

/* Whether the path, or a folder on it, matches a glob that may have slashes and **. */
bool bmc_glob_covers(const char *pattern, const char *path);

#endif
