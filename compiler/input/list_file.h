/* Text files with a record to a line, fields between semicolons and # comments, as Unicode's and
 * Noto's lists are. */
#ifndef BMC_INPUT_LIST_FILE_H
#define BMC_INPUT_LIST_FILE_H

#include "support/run.h"

typedef bmc_status bmc_line_handler(bmc_run *run, bmc_place place, bmc_bytes line, void *user);

/* Calls `handler` for each line that holds more than a comment, going on after bad input. The
 * file is named at `place`, and its path must last as long as the run. */
bmc_status bmc_list_file_each(bmc_run *run, bmc_place place, const char *path,
                              bmc_line_handler *handler, void *user);

/* Takes the next field off the line, without the space or quotes around it. */
bmc_bytes bmc_list_file_field(bmc_bytes *line);

#endif
