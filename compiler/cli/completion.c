/* Prints shell completion scripts, from the same descriptions as --help. */
#include <stdio.h>
#include <string.h>

#include "arguments.h"

static bool has_choices(const cli_flag *flag)
{
    return flag->value && strchr(flag->value, '|');
}

static void print_choices(const cli_flag *flag)
{
    for (const char *c = flag->value; *c; c++)
        putchar(*c == '|' ? ' ' : *c);
}

static void for_each_flag(const cli_command *command,
                          void (*print)(const cli_command *, const cli_flag *))
{
    const cli_flag *lists[] = {command->flags, cli_common_flags};
    for (size_t i = 0; i < 2; i++)
        for (const cli_flag *flag = lists[i]; flag && flag->name; flag++)
            print(command, flag);
}

static void print_bash_name(const cli_command *command, const cli_flag *flag)
{
    (void)command;
    printf(" --%s", flag->name);
}

static void print_bash_choices(const cli_command *command, const cli_flag *flag)
{
    if (!has_choices(flag))
        return;
    printf("    '%s --%s '*) words='", command->name, flag->name);
    print_choices(flag);
    puts("' ;;");
}

static void print_bash(void)
{
    puts("_bitmapc() {\n"
         "    local word=${COMP_WORDS[COMP_CWORD]} words=\n"
         "    case \"${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD - 1]} $word\" in");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        for_each_flag(*command, print_bash_choices);
        printf("    '%s '*\" $word\") [[ $word == -* ]] && words='", (*command)->name);
        for_each_flag(*command, print_bash_name);
        puts("' ;;");
    }
    printf("    esac\n    [ \"$COMP_CWORD\" = 1 ] && words='--help --version");
    for (const cli_command *const *command = cli_commands; *command; command++)
        printf(" %s", (*command)->name);
    puts("'\n    COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n}\n"
         "complete -o default -F _bitmapc bitmapc");
}

static void print_zsh_flag(const cli_command *command, const cli_flag *flag)
{
    (void)command;
    printf(" \\\n        \"--%s[%s]", flag->name, flag->help);
    if (has_choices(flag)) {
        printf(":value:(");
        print_choices(flag);
        putchar(')');
    } else if (flag->value) {
        printf(":%s:_files", flag->value);
    }
    putchar('"');
}

static void print_zsh(void)
{
    puts("#compdef bitmapc\nif (( CURRENT == 2 )); then\n    local -a names=(");
    for (const cli_command *const *command = cli_commands; *command; command++)
        printf("        \"%s:%s\"\n", (*command)->name, (*command)->summary);
    puts("    )\n    _describe command names\n    return\nfi\n"
         "shift words\n(( CURRENT-- ))\ncase $words[1] in");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("%s)\n    _arguments '*:file:_files'", (*command)->name);
        for_each_flag(*command, print_zsh_flag);
        puts(" ;;");
    }
    puts("esac");
}

static void print_fish_flag(const cli_command *command, const cli_flag *flag)
{
    printf("complete -c bitmapc -n '__fish_seen_subcommand_from %s' -l %s -d \"%s\"", command->name,
           flag->name, flag->help);
    if (has_choices(flag)) {
        printf(" -x -a '");
        print_choices(flag);
        putchar('\'');
    }
    puts(flag->value ? " -r" : "");
}

static void print_fish(void)
{
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("complete -c bitmapc -n __fish_use_subcommand -f -a %s -d \"%s\"\n",
               (*command)->name, (*command)->summary);
        for_each_flag(*command, print_fish_flag);
    }
}

static bmc_status run(cli_call *call)
{
    static const struct {
        const char *name;
        void (*print)(void);
    } shells[] = {{"bash", print_bash}, {"zsh", print_zsh}, {"fish", print_fish}};
    for (size_t i = 0; i < sizeof shells / sizeof *shells; i++) {
        if (strcmp(call->operands[0], shells[i].name) == 0) {
            shells[i].print();
            return BMC_OK;
        }
    }
    cli_console_error(call->console, "usage",
                      "there is no completion for \"%s\"; give bash, zsh or fish",
                      call->operands[0]);
    return BMC_ERR_OPTION;
}

static const char *const examples[] = {"bitmapc completion bash", NULL};

const cli_command cli_completion = {
    .name = "completion",
    .operands = "SHELL",
    .summary = "print a shell completion script",
    .description = "Prints the completion script for bash, zsh or fish. An installed bitmapc has "
                   "them in place already.",
    .least_operands = 1,
    .most_operands = 1,
    .examples = examples,
    .run = run};
