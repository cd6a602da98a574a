#include <string.h>

#include "command.h"

enum { LINE_WIDTH = 80, HELP_COLUMN = 26 };

static void print_wrapped(const char *text, int column, int indent)
{
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_flags(const cli_command *command)
{
    for (const cli_flag *flag = NULL; (flag = cli_next_flag(command, flag));) {
        int column = cli_short_form(flag) ? printf("  -%c, ", cli_short_form(flag)) : printf("  ");
        column += printf("--%s %s", flag->name, cli_value(flag).text);
        if (column >= HELP_COLUMN)
            column = printf("\n") - 1;
        printf("%*s", HELP_COLUMN - column, "");
        print_wrapped(flag->help, HELP_COLUMN, HELP_COLUMN);
    }
}

void cli_print_help(const cli_command *command)
{
    printf("Usage: bitmapc %s [OPTION...]\n\n", cli_usage(command).text);
    print_wrapped(command->description, 0, 0);
    printf("\nOptions:\n");
    print_flags(command);
    printf("\nExamples:\n");
    for (const char *const *example = command->examples; *example; example++)
        printf("  %s\n", *example);
}

void cli_print_overview(FILE *stream)
{
    fprintf(stream, "bitmapc compiles pictures into sbix, CBDT and EBDT bitmap fonts.\n\n"
                    "Usage: bitmapc COMMAND [ARGUMENT...]\n\nCommands:\n");
    for (const cli_command *const *command = cli_commands; *command; command++)
        fprintf(stream, "  %-12s%s\n", (*command)->name, (*command)->summary);
    fprintf(stream, "\nbitmapc COMMAND --help shows a command's options, with examples.\n"
                    "bitmapc --version shows the version.\n\n"
                    "Exit status: 0 on success; 1 for bad input, findings or differences;\n2 for a "
                    "wrong call.\n");
}
