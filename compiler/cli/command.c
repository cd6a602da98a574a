#include "command.h"

#include <stdio.h>
#include <string.h>

const cli_command *const cli_commands[] = {&cli_build,   &cli_check, &cli_inspect, &cli_diff,
                                           &cli_preview, &cli_dump,  &cli_init,    &cli_completion,
                                           &cli_manual,  NULL};

enum { EVERY_COMMAND = 2 * BMC_FOR_INIT - 1 };

static const cli_flag own_flags[] = {
    {"quiet", .help = "print errors only", .commands = EVERY_COMMAND},
    {"diagnostics", .choices = (const char *const[]){"text", "json", "github", NULL},
     .help = "plain lines, JSON lines or GitHub annotations", .commands = EVERY_COMMAND},
    {"help", .help = "show this help", .commands = EVERY_COMMAND},
    {0}};

bool cli_is_common(const cli_flag *flag)
{
    return (flag->commands & EVERY_COMMAND) == EVERY_COMMAND;
}

const cli_flag *cli_next_flag(const cli_command *command, const cli_flag *flag)
{
    if (!flag && command->output.name)
        return &command->output;
    bool is_due = !flag || flag == &command->output;
    const cli_flag *option;
    for (size_t i = 0; (option = bmc_option_at(i)); i++) {
        if (is_due && (option->commands & command->bit || cli_is_common(option)))
            return option;
        is_due |= option == flag;
    }
    return is_due ? own_flags : flag[1].name ? flag + 1 : NULL;
}

char cli_short_form(const cli_flag *flag)
{
    static const char *const shortened[] = {"output", "jobs", "quiet", "help"};
    for (size_t i = 0; i < sizeof shortened / sizeof *shortened; i++)
        if (strcmp(flag->name, shortened[i]) == 0)
            return flag->name[0];
    return 0;
}

cli_usage_text cli_usage(const cli_command *command)
{
    cli_usage_text usage;
    snprintf(usage.text, sizeof usage.text, "%s%s%s", command->name, command->operands ? " " : "",
             command->operands ? command->operands : "");
    return usage;
}

cli_usage_text cli_value(const cli_flag *flag)
{
    cli_usage_text value;
    snprintf(value.text, sizeof value.text, "%s", flag->value ? flag->value : "");
    for (const char *const *choice = flag->choices; choice && *choice; choice++) {
        size_t used = strlen(value.text);
        snprintf(value.text + used, sizeof value.text - used, "%s%s", used ? "|" : "", *choice);
    }
    return value;
}
