#include <string.h>

#include "command.h"

typedef struct guess {
    const char *typed;
    size_t length;
    const char *name; /* the nearest so far, or NULL */
    size_t distance;
} guess;

/* A name is near when the word abbreviates it, or differs from it in one short stretch, as after a
 * wrong, missing, extra or swapped letter. */
static void consider(guess *g, const char *name)
{
    enum { LONGEST_SLIP = 2, LEAST_IN_COMMON = 3 };
    size_t length = strlen(name);
    size_t shorter = length < g->length ? length : g->length;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && name[head] == g->typed[head])
        head++;
    while (head + tail < shorter && name[length - 1 - tail] == g->typed[g->length - 1 - tail])
        tail++;
    size_t distance = length + g->length - shorter - head - tail;
    bool is_swap = distance == 2 && length == g->length && name[head] == g->typed[head + 1] &&
                   name[head + 1] == g->typed[head];
    bool is_near = is_swap || (head + tail >= LEAST_IN_COMMON &&
                               (distance <= LONGEST_SLIP || head == g->length));
    if (is_near && (!g->name || distance < g->distance)) {
        g->name = name;
        g->distance = distance;
    }
}

bmc_status cli_refuse_command(cli_console *console, const char *word)
{
    guess g = {word, .length = strlen(word)};
    for (const cli_command *const *command = cli_commands; *command; command++)
        consider(&g, (*command)->name);
    if (word[0] == '-')
        cli_console_error(console, "usage",
                          "%s stands where the command should; write bitmapc COMMAND [OPTION...]",
                          word);
    else
        cli_console_error(console, "usage", "there is no command \"%s\"; %s bitmapc %s", word,
                          g.name ? "try" : "see", g.name ? g.name : "--help");
    return BMC_ERR_OPTION;
}

static guess guess_flag(const cli_command *command, const char *word)
{
    word += strspn(word, "-");
    guess g = {word, .length = strcspn(word, "=")};
    for (const cli_flag *flag = NULL; (flag = cli_next_flag(command, flag));)
        consider(&g, flag->name);
    return g;
}

static bool has_flag(const cli_command *command, const char *word)
{
    guess g = guess_flag(command, word);
    return g.name && g.distance == 0;
}

bmc_status cli_refuse_flag(cli_console *console, const cli_command *command, const char *word)
{
    const cli_command *const *owner = cli_commands;
    while (*owner && !has_flag(*owner, word))
        owner++;
    bool is_foreign = *owner && !has_flag(command, word);
    const char *meant = guess_flag(command, word).name;
    if (meant && !is_foreign)
        cli_console_error(console, "option-unknown", "%s has no option %s; try --%s", command->name,
                          word, meant);
    else
        cli_console_error(console, "option-unknown",
                          "%s has no option %s%s%s; see bitmapc %s --help", command->name, word,
                          is_foreign ? ", which belongs to " : "", is_foreign ? (*owner)->name : "",
                          command->name);
    return BMC_ERR_OPTION;
}
