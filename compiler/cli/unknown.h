/* Refuses a word that is no command or flag, with a guess at what was meant. */
#ifndef BMC_CLI_UNKNOWN_H
#define BMC_CLI_UNKNOWN_H

#include "command.h"

/* Both give BMC_ERR_OPTION. */
bmc_status cli_refuse_command(cli_console *console, const char *word);
bmc_status cli_refuse_flag(cli_console *console, const cli_command *command, const char *word);

#endif
