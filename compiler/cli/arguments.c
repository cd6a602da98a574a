#include "arguments.h"

#include <string.h>

const cli_flag cli_common_flags[] = {
    {"werror", NULL, "treat warnings as errors"},
    {"quiet", NULL, "print errors only"},
    {"diagnostics", "text|json|github", "plain lines, JSON lines or GitHub annotations"},
    {"jobs", "N", "threads to use (default: one per core)"},
    {"help", NULL, "show this help"},
    {0}};

char cli_short_form(const cli_flag *flag)
{
    static const char *const shortened[] = {"output", "jobs", "quiet", "help"};
    for (size_t i = 0; i < sizeof shortened / sizeof *shortened; i++)
        if (strcmp(flag->name, shortened[i]) == 0)
            return flag->name[0];
    return 0;
}

/* `attached` gets what follows "--name=" or "-n" in the same word, or NULL. */
static const cli_flag *match(const cli_flag *flags, const char *word, const char **attached)
{
    size_t length = strcspn(word + 2, "=");
    for (const cli_flag *flag = flags; flag && flag->name; flag++) {
        if (word[1] == cli_short_form(flag) && (flag->value || !word[2])) {
            *attached = word[2] ? word + 2 : NULL;
            return flag;
        }
        if (word[1] == '-' && strlen(flag->name) == length &&
            strncmp(word + 2, flag->name, length) == 0) {
            *attached = word[2 + length] ? word + 3 + length : NULL;
            return flag;
        }
    }
    return NULL;
}

static bmc_status refuse_flag(const cli_command *command, const char *word, cli_call *call)
{
    const char *guess = NULL;
    for (const cli_flag *flag = command->flags; flag && flag->name && !guess; flag++)
        if (strncmp(word + strspn(word, "-"), flag->name, 4) == 0)
            guess = flag->name;
    if (guess)
        cli_console_error(call->console, "option-unknown", "%s has no option %s; try --%s",
                          command->name, word, guess);
    else
        cli_console_error(call->console, "option-unknown",
                          "%s has no option %s; see bitmapc %s --help", command->name, word,
                          command->name);
    return BMC_ERR_OPTION;
}

static bmc_status set_style(cli_console *console, const char *value)
{
    static const char *const styles[] = {"text", "json", "github"};
    for (size_t i = 0; i < sizeof styles / sizeof *styles; i++) {
        if (strcmp(value, styles[i]) == 0) {
            console->style = (cli_style)i;
            return BMC_OK;
        }
    }
    cli_console_error(console, "option-invalid",
                      "--diagnostics cannot be \"%s\"; give text, json or github", value);
    return BMC_ERR_OPTION;
}

static bmc_status apply(const cli_flag *flag, const char *value, cli_call *call, bool *wants_help)
{
    if (strcmp(flag->name, "diagnostics") == 0)
        return set_style(call->console, value);
    if (strcmp(flag->name, "output") == 0)
        call->output = value;
    else if (strcmp(flag->name, "quiet") == 0)
        call->console->quiet = strcmp(value, "false") != 0;
    else if (strcmp(flag->name, "help") == 0)
        *wants_help = true;
    else
        return bmc_context_set(call->context, flag->name, value);
    return BMC_OK;
}

/* Takes the flag at arguments[*at], and its value. */
static bmc_status take_flag(const cli_command *command, int count, char **arguments, int *at,
                            cli_call *call, bool *wants_help)
{
    const char *word = arguments[*at];
    const char *value = NULL;
    const cli_flag *flag = match(command->flags, word, &value);
    if (!flag)
        flag = match(cli_common_flags, word, &value);
    if (!flag)
        return refuse_flag(command, word, call);
    if (flag->value && !value && *at + 1 < count)
        value = arguments[++*at];
    if (flag->value && (!value || !*value)) {
        cli_console_error(call->console, "option-invalid", "--%s lacks its value; give %s",
                          flag->name, flag->value);
        return BMC_ERR_OPTION;
    }
    return apply(flag, value ? value : "true", call, wants_help);
}

/* Errors in earlier flags must already come in the style that a later one asks for. */
static void find_style(int count, char **arguments, cli_console *console)
{
    static const char flag[] = "--diagnostics";
    for (int i = 0; i < count; i++) {
        if (strncmp(arguments[i], flag, sizeof flag - 1) != 0)
            continue;
        const char *rest = arguments[i] + sizeof flag - 1;
        const char *value = *rest == '=' ? rest + 1 : i + 1 < count ? arguments[i + 1] : "";
        if (strcmp(value, "json") == 0 || strcmp(value, "github") == 0)
            set_style(console, value);
    }
}

bmc_status cli_parse(const cli_command *command, int count, char **arguments, cli_call *call,
                     bool *wants_help)
{
    bmc_status status = BMC_OK;
    bool only_operands = false;
    find_style(count, arguments, call->console);
    call->operands = arguments;
    for (int i = 0; i < count; i++) {
        if (only_operands || arguments[i][0] != '-' || !arguments[i][1]) {
            call->operands[call->operand_count++] = arguments[i];
        } else if (strcmp(arguments[i], "--") == 0) {
            only_operands = true;
        } else {
            bmc_status taken = take_flag(command, count, arguments, &i, call, wants_help);
            status = status == BMC_OK ? taken : status;
        }
    }
    if (status != BMC_OK || *wants_help)
        return status;
    const char *fault = NULL;
    if (call->operand_count < command->least_operands)
        fault = "an argument is missing";
    else if (call->operand_count > command->most_operands)
        fault = "there are too many arguments";
    else if (command->needs_output && !call->output)
        fault = "the output is not named";
    if (fault)
        cli_console_error(call->console, "usage", "%s; write bitmapc %s %s", fault, command->name,
                          command->operands);
    return fault ? BMC_ERR_OPTION : BMC_OK;
}
