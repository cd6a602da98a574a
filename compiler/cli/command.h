/* What a command is, and the call that the user made to it. */
#ifndef BMC_CLI_COMMAND_H
#define BMC_CLI_COMMAND_H

#include <bitmapc.h>

#include "console.h"

enum { EXIT_FINDINGS = 1, EXIT_WRONG_CALL = 2 };

typedef struct cli_flag {
    const char *name;  /* without the dashes; a NULL one ends a list */
    const char *value; /* "FILE", "DIR", "a|b" or another placeholder; NULL for a switch */
    const char *help;
} cli_flag;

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
    const cli_flag *flags;
    const char *const *examples; /* ends with NULL */
    bmc_status (*run)(cli_call *call);
} cli_command;

extern const cli_command cli_build, cli_check, cli_inspect, cli_diff, cli_preview, cli_dump,
    cli_init, cli_completion, cli_manual;

/* Both end with NULL. */
extern const cli_command *const cli_commands[];
extern const cli_flag cli_common_flags[];

/* Walks the command's own flags and then the common ones, from NULL to NULL. */
const cli_flag *cli_next_flag(const cli_command *command, const cli_flag *flag);

/* The one-letter form of a flag, or 0. */
char cli_short_form(const cli_flag *flag);

typedef struct cli_usage_text {
    char text[64];
} cli_usage_text;

/* "dump FONT -o FILE". */
cli_usage_text cli_usage(const cli_command *command);

#define CLI_FONT_INDEX_FLAG                                                                        \
    {                                                                                              \
        "font-index", "N", "the member to take from a font collection (default 0)"                 \
    }

#endif
