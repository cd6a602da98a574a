/* What a command is, and the call that the user made to it. */
#ifndef BMC_CLI_COMMAND_H
#define BMC_CLI_COMMAND_H

#include <bitmapc.h>

#include "console.h"

enum { EXIT_FINDINGS = 1, EXIT_WRONG_CALL = 2 };

/* The library's options are flags, and the command line has four more. */
typedef bmc_option cli_flag;

typedef struct cli_call {
    bmc_context *context;
    cli_console *console;
    char **operands;
    int operand_count;
    const char *output; /* or NULL */
    bool wants_help;
    bool found_differences;
} cli_call;

typedef struct cli_command {
    const char *name;
    const char *operands; /* as the usage line shows them; NULL for none */
    const char *summary;
    const char *description;
    int least_operands, most_operands;
    bool needs_output;
    cli_flag output; /* without a name if the command has none */
    unsigned bit;    /* BMC_FOR_BUILD and so on; 0 to take only what every command takes */
    const char *const *examples; /* ends with NULL */
    bmc_status (*run)(cli_call *call);
} cli_command;

extern const cli_command cli_build, cli_check, cli_inspect, cli_diff, cli_preview, cli_dump,
    cli_init, cli_completion, cli_manual;

/* Ends with NULL. */
extern const cli_command *const cli_commands[];

/* Walks the command's flags, from NULL to NULL. */
const cli_flag *cli_next_flag(const cli_command *command, const cli_flag *flag);

bool cli_is_common(const cli_flag *flag);

static inline bool cli_takes_value(const cli_flag *flag)
{
    return flag->value || flag->choices;
}

/* The one-letter form of a flag, or 0. */
char cli_short_form(const cli_flag *flag);

typedef struct cli_usage_text {
    char text[64];
} cli_usage_text;

/* "dump FONT -o FILE". */
cli_usage_text cli_usage(const cli_command *command);
/* "FILE" or "a|b"; empty for a switch. */
cli_usage_text cli_value(const cli_flag *flag);

#endif
