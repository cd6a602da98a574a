#include "command.h"

#include <stdio.h>
#include <string.h>

const cli_command *const cli_commands[] = {&cli_build,   &cli_check, &cli_inspect, &cli_diff,
                                           &cli_preview, &cli_dump,  &cli_init,    &cli_completion,
                                           &cli_manual,  NULL};

const cli_flag cli_common_flags[] = {
    {"werror", NULL, "treat warnings as errors"},
    {"quiet", NULL, "print errors only"},
    {"diagnostics", "text|json|github", "plain lines, JSON lines or GitHub annotations"},
    {"jobs", "N", "threads to use (default: one per core)"},
    {"help", NULL, "show this help"},
    {0}};

const cli_flag *cli_next_flag(const cli_command *command, const cli_flag *flag)
{
    if (!flag)
        return command->flags ? command->flags : cli_common_flags;
    if (flag[1].name)
        return flag + 1;
    const cli_flag *last = &cli_common_flags[sizeof cli_common_flags / sizeof(cli_flag) - 2];
    return flag == last ? NULL : cli_common_flags;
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
