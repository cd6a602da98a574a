/* Reads a command's flags and operands. */
#ifndef BMC_CLI_ARGUMENTS_H
#define BMC_CLI_ARGUMENTS_H

#include "command.h"

/* Sets the context's options and the rest of `call`. Moves the operands to the front of
 * `arguments`. Reports every wrong flag and gives BMC_ERR_OPTION. */
bmc_status cli_parse(const cli_command *command, int count, char **arguments, cli_call *call,
                     bool *wants_help);

/* The one-letter form of a flag, or 0. */
char cli_short_form(const cli_flag *flag);

#endif
