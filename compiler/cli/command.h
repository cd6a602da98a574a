/* What a command is, and the call that the user made to it. */
#ifndef BMC_CLI_COMMAND_H
#define BMC_CLI_COMMAND_H

#include <bitmapc.h>
#include <stdio.h>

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

/* arguments.c reads a command's flags and operands. Sets the context's options and the rest of
 * `call`. Moves the operands to the front of `words`, which ends with NULL. Reports every wrong
 * flag and gives BMC_ERR_OPTION. */
bmc_status cli_parse(const cli_command *command, char **words, cli_call *call);

/* unknown.c refuses a word that is no command or flag, with a guess at what was meant. Both give
 * BMC_ERR_OPTION. */
bmc_status cli_refuse_command(cli_console *console, const char *word);
bmc_status cli_refuse_flag(cli_console *console, const cli_command *command, const char *word);

/* help.c: the --help texts. */
void cli_print_overview(FILE *stream);
void cli_print_help(const cli_command *command);

/* heap.c tunes the process's allocator, which the library must leave alone. Call once, before any
 * thread starts. Does nothing where the system has no such settings. */
void cli_heap_prepare(void);

#endif
