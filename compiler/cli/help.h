/* The --help texts. */
#ifndef BMC_CLI_HELP_H
#define BMC_CLI_HELP_H

#include <stdio.h>

#include "command.h"

void cli_print_overview(FILE *stream);
void cli_print_help(const cli_command *command);

#endif
