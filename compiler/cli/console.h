/* Diagnostics, progress and reports on the standard streams. */
#ifndef BMC_CLI_CONSOLE_H
#define BMC_CLI_CONSOLE_H

#include <bitmapc.h>

typedef enum cli_style { CLI_TEXT, CLI_JSON, CLI_GITHUB } cli_style;

typedef struct cli_console {
    cli_style style;
    bool quiet;
    bool has_colour;
    bool bar_is_shown;
    double started, last_drawn;
} cli_console;

void cli_console_attach(cli_console *console, bmc_context *context);

/* The closing line of a build. */
void cli_console_summary(cli_console *console, const bmc_summary *summary);

void cli_console_clear_progress(cli_console *console);

/* A finding of the command line's own, in the chosen style. */
void cli_console_say(cli_console *console, bmc_severity severity, const char *code,
                     const char *format, ...) __attribute__((format(printf, 4, 5)));
#define cli_console_error(console, ...) cli_console_say(console, BMC_ERROR, __VA_ARGS__)

#endif
