/* Prints shell completion scripts, from the same descriptions as --help. Those stand in double
 * quotes and zsh's brackets, so they must hold none of $ ` " \ [ ]. */
#include <stdio.h>
#include <string.h>

#include "command.h"

/* `value` is a command's operands, and may be NULL. */
static bool has_choices(const char *value)
{
    return value && strchr(value, '|');
}

static void print_choices(const char *before, const char *value, const char *after)
{
    fputs(before, stdout);
    for (const char *c = value; *c; c++)
        putchar(*c == '|' ? ' ' : *c);
    fputs(after, stdout);
}

static void print_bash_command(const cli_command *command)
{
    for (const cli_flag *flag = NULL; (flag = cli_next_flag(command, flag));) {
        if (flag->choices) {
            printf("    '%s --%s '*)", command->name, flag->name);
            print_choices(" words='", cli_value(flag).text, "' ;;\n");
        }
    }
    printf("    '%s '*)\n", command->name);
    if (has_choices(command->operands))
        print_choices("        words='", command->operands, "'\n");
    printf("        [[ $word == -* ]] && words='");
    for (const cli_flag *flag = NULL; (flag = cli_next_flag(command, flag));)
        printf(" --%s", flag->name);
    puts("' ;;");
}

static void print_bash(void)
{
    /* Bash splits --name=value into three words. */
    puts("_bitmapc() {\n"
         "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=\n"
         "    [[ $word == = ]] && word=\n"
         "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    case \"${COMP_WORDS[1]} $previous \" in");
    for (const cli_command *const *command = cli_commands; *command; command++)
        print_bash_command(*command);
    printf("    esac\n    [ \"$COMP_CWORD\" = 1 ] && words='--help --version");
    for (const cli_command *const *command = cli_commands; *command; command++)
        printf(" %s", (*command)->name);
    puts("'\n    COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n}\n"
         "complete -o default -F _bitmapc bitmapc");
}

/* What follows the flag's name in a specification for _arguments. */
static void print_zsh_meaning(const cli_flag *flag)
{
    printf("[%s]", flag->help);
    if (flag->choices)
        print_choices(":value:(", cli_value(flag).text, ")");
    else if (flag->value)
        printf(":%s:%s", flag->value,
               strcmp(flag->value, "FILE") == 0  ? "_files"
               : strcmp(flag->value, "DIR") == 0 ? "_files -/"
                                                 : " ");
    putchar('"');
}

static void print_zsh_command(const cli_command *command)
{
    printf("    %s)\n        _arguments -S", command->name);
    if (has_choices(command->operands))
        print_choices(" ':value:(", command->operands, ")'");
    else if (command->most_operands)
        printf(" '*:file:_files'");
    for (const cli_flag *flag = NULL; (flag = cli_next_flag(command, flag));) {
        if (cli_short_form(flag)) {
            printf(" \\\n            \"-%c%s", cli_short_form(flag),
                   cli_takes_value(flag) ? "+" : "");
            print_zsh_meaning(flag);
        }
        printf(" \\\n            \"--%s%s", flag->name, cli_takes_value(flag) ? "=" : "");
        print_zsh_meaning(flag);
    }
    puts(" ;;");
}

static void print_zsh(void)
{
    puts("#compdef bitmapc\n_bitmapc() {\n    if (( CURRENT == 2 )); then\n"
         "        local -a names=(");
    for (const cli_command *const *command = cli_commands; *command; command++)
        printf("            \"%s:%s\"\n", (*command)->name, (*command)->summary);
    puts("        )\n        [[ $PREFIX == -* ]] && names=(--help --version)\n"
         "        _describe command names\n        return\n    fi\n"
         "    shift words\n    (( CURRENT-- ))\n    case $words[1] in");
    for (const cli_command *const *command = cli_commands; *command; command++)
        print_zsh_command(*command);
    /* From a folder of completions, the script is itself the function's first call. */
    puts("    esac\n}\n"
         "if [[ $zsh_eval_context[-1] == loadautofunc ]]; then\n    _bitmapc \"$@\"\n"
         "else\n    compdef _bitmapc bitmapc\nfi");
}

static void print_fish_flag(const cli_command *command, const cli_flag *flag)
{
    printf("complete -c bitmapc -n '__bitmapc_runs %s' -l %s -d \"%s\"", command->name, flag->name,
           flag->help);
    if (cli_short_form(flag))
        printf(" -s %c", cli_short_form(flag));
    if (flag->choices)
        print_choices(" -x -a '", cli_value(flag).text, "'");
    else if (flag->value)
        fputs(strcmp(flag->value, "FILE") == 0  ? " -r"
              : strcmp(flag->value, "DIR") == 0 ? " -x -a '(__fish_complete_directories)'"
                                                : " -x",
              stdout);
    putchar('\n');
}

static void print_fish(void)
{
    /* Fish's own test would take a folder named "build" for the command. */
    puts("function __bitmapc_runs\n    set -l words (commandline -opc)\n"
         "    test \"$words[2]\" = \"$argv[1]\"\nend\n"
         "complete -c bitmapc -n __bitmapc_runs -f -l help -l version");
    for (const cli_command *const *each = cli_commands; *each; each++) {
        const cli_command *command = *each;
        printf("complete -c bitmapc -n __bitmapc_runs -f -a %s -d \"%s\"\n", command->name,
               command->summary);
        if (has_choices(command->operands)) {
            printf("complete -c bitmapc -n '__bitmapc_runs %s'", command->name);
            print_choices(" -f -a '", command->operands, "'\n");
        }
        for (const cli_flag *flag = NULL; (flag = cli_next_flag(command, flag));)
            print_fish_flag(command, flag);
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
    .operands = "bash|zsh|fish",
    .summary = "print a shell completion script",
    .description = "Prints the completion script for bash, zsh or fish. An installed bitmapc has "
                   "them in place already.",
    .least_operands = 1,
    .most_operands = 1,
    .examples = examples,
    .run = run};
