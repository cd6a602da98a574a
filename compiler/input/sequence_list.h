/* Text files with a record to a line, fields between semicolons and # comments, as Unicode's and
 * Noto's lists are. */
#ifndef BMC_INPUT_SEQUENCE_LIST_H
#define BMC_INPUT_SEQUENCE_LIST_H

#include "model/settings.h"
#include "support/run.h"

typedef bmc_status bmc_line_handler(bmc_run *run, bmc_place place, bmc_bytes line, void *user);

/* Calls `handler` for each line that holds more than a comment, going on after bad input. The
 * file is named at `place`, and its path must last as long as the run. */
bmc_status bmc_sequence_list_each(bmc_run *run, bmc_place place, const char *path,
                                  bmc_line_handler *handler, void *user);

/* Takes the next field off the line, without the space or quotes around it. */
bmc_bytes bmc_sequence_list_field(bmc_bytes *line);

/* Adds a sequence, the text itself, or a range such as "1F600..1F64F". */
bmc_status bmc_sequence_list_add(bmc_run *run, bmc_place place, bmc_bytes entry,
                                 bmc_subset *subset);

/* The same for the first field of each line. */
bmc_status bmc_sequence_list_read(bmc_run *run, bmc_place place, const char *path,
                                  bmc_subset *subset);

#endif
