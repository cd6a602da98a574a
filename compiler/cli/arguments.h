/* Reads a command's flags and operands. */
#ifndef BMC_CLI_ARGUMENTS_H
#define BMC_CLI_ARGUMENTS_H

#include "command.h"

/* Sets the context's options and the rest of `call`. Moves the operands to the front of `words`,
 * which ends with NULL. Reports every wrong flag and gives BMC_ERR_OPTION. */
bmc_status cli_parse(const cli_command *command, char **words, cli_call *call);

#endif
