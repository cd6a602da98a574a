/* The lists that users give in text files, with a record to a line. */
#ifndef BMC_INPUT_LISTS_H
#define BMC_INPUT_LISTS_H

#include "model/emojicompat.h"
#include "model/settings.h"
#include "support/run.h"

/* list_file.c: text files with a record to a line, fields between semicolons and # comments, as
 * Unicode's and Noto's lists are. */
typedef bmc_status bmc_line_handler(bmc_run *run, bmc_place place, bmc_bytes line, void *user);

/* Calls `handler` for each line that holds more than a comment, going on after bad input. The
 * file is named at `place`, and its path must last as long as the run. */
bmc_status bmc_list_file_each(bmc_run *run, bmc_place place, const char *path,
                              bmc_line_handler *handler, void *user);

/* Takes the next field off the line, without the space or quotes around it. */
bmc_bytes bmc_list_file_field(bmc_bytes *line);

/* subset_list.c: the sequences and ranges that a subset keeps, from a manifest's list or from a
 * file. */

/* Adds a sequence, the text itself, or a range such as "1F600..1F64F". */
bmc_status bmc_subset_list_add(bmc_run *run, bmc_place place, bmc_bytes entry, bmc_subset *subset);

/* The same for the first field of each line. */
bmc_status bmc_subset_list_read(bmc_run *run, bmc_place place, const char *path,
                                bmc_subset *subset);

/* emojicompat.c reads Android's emoji_metadata.txt, whose lines are "F0001 19 1 1F469 200D 1F4BB":
 * id, sdkAdded, compatAdded and code points. The file is named at `place`. */
bmc_status bmc_compat_list_read(bmc_run *run, bmc_place place, const char *path,
                                bmc_compat_list *list);

#endif
