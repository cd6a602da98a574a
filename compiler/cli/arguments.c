#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "command.h"

typedef struct scanner {
    const cli_command *command;
    char **next;
    bool only_operands; /* after "--" */
} scanner;

typedef struct argument {
    char *word;
    bool is_operand;
    const cli_flag *flag; /* NULL also for an unknown one */
    const char *value;    /* NULL when none was given */
} argument;

/* Sets *attached to any value in the same word: "--name=value", "-nvalue" or "-n=value". */
static bool spells(const char *word, const cli_flag *flag, const char **attached)
{
    size_t length = strlen(flag->name);
    const char *rest = word + 2;
    if (word[1] == '-' && strcspn(rest, "=") == length && strncmp(rest, flag->name, length) == 0)
        rest += length;
    else if (word[1] != cli_short_form(flag) || (*rest && !cli_takes_value(flag)))
        return false;
    *attached = *rest ? rest + (*rest == '=') : NULL;
    return true;
}

/* Takes an operand, or a flag with its value. False at the end. */
static bool scan(scanner *s, argument *a)
{
    if (*s->next && !s->only_operands && strcmp(*s->next, "--") == 0) {
        s->only_operands = true;
        s->next++;
    }
    if (!*s->next)
        return false;
    char *word = *s->next++;
    *a = (argument){word, .is_operand = s->only_operands || word[0] != '-' || !word[1]};
    if (a->is_operand)
        return true;
    do
        a->flag = cli_next_flag(s->command, a->flag);
    while (a->flag && !spells(word, a->flag, &a->value));
    if (a->flag && cli_takes_value(a->flag) && !a->value && *s->next)
        a->value = *s->next++;
    return true;
}

static bool is_flag(const argument *a, const char *name)
{
    return a->flag && strcmp(a->flag->name, name) == 0;
}

static bool parse_style(const char *value, cli_style *style)
{
    static const char *const names[] = {
        [CLI_TEXT] = "text", [CLI_JSON] = "json", [CLI_GITHUB] = "github"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcasecmp(value, names[i]) == 0) {
            *style = (cli_style)i;
            return true;
        }
    }
    return false;
}

static bmc_status refuse_value(cli_call *call, const argument *a, const char *wanted)
{
    cli_console_error(call->console, "option-invalid", "--%s cannot be \"%s\"; give %s",
                      a->flag->name, a->value, wanted);
    return BMC_ERR_OPTION;
}

static bmc_status set_switch(cli_call *call, const argument *a, bool *on)
{
    *on = !a->value || strcasecmp(a->value, "true") == 0;
    return *on || strcasecmp(a->value, "false") == 0 ? BMC_OK
                                                     : refuse_value(call, a, "true or false");
}

/* Four flags are the command line's own; the rest are the library's options. */
static bmc_status apply(const cli_command *command, const argument *a, cli_call *call)
{
    if (!a->flag)
        return cli_refuse_flag(call->console, command, a->word);
    if (is_flag(a, "quiet"))
        return set_switch(call, a, &call->console->quiet);
    if (is_flag(a, "help"))
        return set_switch(call, a, &call->wants_help);
    if (!cli_takes_value(a->flag))
        return bmc_context_add(call->context, a->flag->name, a->value ? a->value : "true");
    if (!a->value || !*a->value) {
        cli_console_error(call->console, "option-invalid", "--%s lacks its value; give %s",
                          a->flag->name, cli_value(a->flag).text);
        return BMC_ERR_OPTION;
    }
    if (is_flag(a, "diagnostics"))
        return parse_style(a->value, &(cli_style){CLI_TEXT})
                   ? BMC_OK
                   : refuse_value(call, a, "text, json or github");
    if (!is_flag(a, "output"))
        return bmc_context_add(call->context, a->flag->name, a->value);
    if (call->output && strcmp(call->output, a->value) != 0)
        cli_console_say(call->console, BMC_NOTE, "option-repeated",
                        "--output takes one value, so \"%s\" gives way to \"%s\"", call->output,
                        a->value);
    call->output = a->value;
    /* Whoever writes this means standard output, and not a file of that name. */
    return strcmp(a->value, "-") != 0 ? BMC_OK : refuse_value(call, a, "the name of a file");
}

static bmc_status check_complete(const cli_command *command, cli_call *call)
{
    const char *fault;
    if (call->operand_count < command->least_operands)
        fault = "an argument is missing";
    else if (call->operand_count > command->most_operands)
        fault = "there are too many arguments";
    else if (command->needs_output && !call->output)
        fault = "the output is not named";
    else
        return BMC_OK;
    cli_console_error(call->console, "usage", "%s; write bitmapc %s", fault,
                      cli_usage(command).text);
    return BMC_ERR_OPTION;
}

bmc_status cli_parse(const cli_command *command, char **words, cli_call *call)
{
    argument a;
    /* Findings in earlier flags must already come as later ones ask. */
    for (scanner s = {command, .next = words}; scan(&s, &a);) {
        if (is_flag(&a, "diagnostics") && a.value)
            parse_style(a.value, &call->console->style);
        call->console->quiet |= is_flag(&a, "quiet") && !a.value;
    }
    bmc_status status = BMC_OK;
    call->operands = words;
    for (scanner s = {command, .next = words}; scan(&s, &a);) {
        if (a.is_operand) {
            static char standard_input[] = "/dev/stdin";
            bool is_dash = strcmp(a.word, "-") == 0 && access(a.word, F_OK) != 0;
            call->operands[call->operand_count++] = is_dash ? standard_input : a.word;
        } else {
            bmc_status applied = apply(command, &a, call);
            status = status == BMC_OK ? applied : status;
        }
    }
    return status != BMC_OK || call->wants_help ? status : check_complete(command, call);
}
