/* Prints the man page, from the same descriptions as --help. */
#include <stdio.h>

#include "command.h"

static void print_roff(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    for (; *text; text++) {
        if (*text == '-' || *text == '\\')
            putchar('\\');
        putchar(*text);
    }
    fputs(after, stdout);
}

static void print_flags(const cli_command *command, bool common)
{
    for (const cli_flag *flag = NULL; (flag = cli_next_flag(command, flag));) {
        if (cli_is_common(flag) != common)
            continue;
        puts(".TP");
        if (cli_short_form(flag))
            printf("\\fB\\-%c\\fR, ", cli_short_form(flag));
        print_roff("\\fB\\-\\-", flag->name, "\\fR");
        if (cli_takes_value(flag))
            print_roff(" \\fI", cli_value(flag).text, "\\fR");
        print_roff("\n\\&", flag->help, "\n");
    }
}

static void print_command(const cli_command *command)
{
    print_roff(".SS \"bitmapc ", cli_usage(command).text, "\"\n");
    print_roff("", command->description, "\n");
    print_flags(command, false);
    puts(".PP\n.EX");
    for (const char *const *example = command->examples; *example; example++)
        print_roff("", *example, "\n");
    puts(".EE");
}

static bmc_status run(cli_call *call)
{
    (void)call;
    printf(".TH BITMAPC 1 \"\" \"bitmapc %s\"\n"
           ".SH NAME\nbitmapc \\- compile pictures into sbix, CBDT and EBDT bitmap fonts\n"
           ".SH SYNOPSIS\n.B bitmapc\n.I COMMAND\n.RI [ ARGUMENT ...]\n.SH COMMANDS\n",
           bmc_version());
    for (const cli_command *const *command = cli_commands; *command; command++)
        print_command(*command);
    puts(".SH OPTIONS OF EVERY COMMAND");
    print_flags(&cli_manual, true);
    puts(".SH EXIT STATUS\n0 on success; 1 for bad input, findings or differences; 2 for a wrong "
         "call.\n"
         ".SH ENVIRONMENT\n.TP\n.B SOURCE_DATE_EPOCH\nThe font's date, unless the manifest gives "
         "one.\n.TP\n.B TMPDIR\nWhere the images of a large font wait until it is written.\n"
         ".TP\n.B NO_COLOR\nTurns off colour in diagnostics.\n"
         ".SH SEE ALSO\nThe manual in share/doc/bitmapc, and the schemas in share/bitmapc.");
    return BMC_OK;
}

static const char *const examples[] = {"bitmapc manual | man -l -", NULL};

const cli_command cli_manual = {.name = "manual",
                                .summary = "print the man page",
                                .description = "Prints this program's man page, as roff.",
                                .examples = examples,
                                .run = run};
