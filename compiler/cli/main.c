#include <signal.h>
#include <string.h>

#include "command.h"

static bmc_context *_Atomic running;
static volatile sig_atomic_t caught_signal;

static void stop_soon(int signal_number)
{
    bmc_context *context = running;
    caught_signal = signal_number;
    if (context)
        bmc_context_cancel(context);
}

/* The first signal lets the command clean up; a second one ends it at once. A closed pipe sends one
 * for every write, so that never counts as the second. */
static void catch_signals(void)
{
    static const int stoppers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < sizeof stoppers / sizeof *stoppers; i++) {
        struct sigaction action = {.sa_handler = stop_soon,
                                   .sa_flags = stoppers[i] == SIGPIPE ? 0 : (int)SA_RESETHAND};
        struct sigaction earlier;
        if (sigaction(stoppers[i], NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN)
            sigaction(stoppers[i], &action, NULL);
    }
    /* A file size limit then shows as a failed write. */
    signal(SIGXFSZ, SIG_IGN);
}

static const cli_command *find_command(const char *name)
{
    const cli_command *const *command = cli_commands;
    while (*command && strcmp((*command)->name, name) != 0)
        command++;
    return *command;
}

static bmc_status dispatch(int argc, char **argv, cli_call *call)
{
    if (argc < 2) {
        cli_print_overview(stderr);
        return BMC_ERR_OPTION;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("bitmapc %s\n", bmc_version());
        return BMC_OK;
    }
    call->wants_help = strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
                       strcmp(argv[1], "help") == 0;
    char **words = argv + 1 + call->wants_help;
    if (!*words) {
        cli_print_overview(stdout);
        return BMC_OK;
    }
    const cli_command *command = find_command(*words);
    if (!command)
        return cli_refuse_command(call->console, *words);
    bmc_status status = cli_parse(command, words + 1, call);
    if (status == BMC_OK && call->wants_help)
        cli_print_help(command);
    return status == BMC_OK && !call->wants_help ? command->run(call) : status;
}

static int exit_status(const cli_call *call, bmc_status status)
{
    cli_console_clear_progress(call->console);
    if (status == BMC_ERR_MEMORY)
        cli_console_error(call->console, "out-of-memory", "out of memory; try fewer --jobs");
    if (status == BMC_ERR_INTERNAL)
        cli_console_error(call->console, "internal",
                          "internal error; please report it, with the input");
    if ((fflush(stdout) != 0 || ferror(stdout)) && !caught_signal) {
        cli_console_error(call->console, "output-failed",
                          "cannot write to standard output; check where it leads");
        return EXIT_FINDINGS;
    }
    if (status == BMC_ERR_OPTION)
        return EXIT_WRONG_CALL;
    return status == BMC_OK && !call->found_differences ? 0 : EXIT_FINDINGS;
}

int main(int argc, char **argv)
{
    cli_heap_prepare();
    cli_console console = {0};
    cli_call call = {.context = bmc_context_create(), .console = &console};
    if (!call.context)
        return exit_status(&call, BMC_ERR_MEMORY);
    cli_console_attach(&console, call.context);
    running = call.context;
    catch_signals();
    int status = exit_status(&call, dispatch(argc, argv, &call));
    running = NULL;
    bmc_context_destroy(call.context);
    if (caught_signal) {
        signal(caught_signal, SIG_DFL);
        raise(caught_signal);
    }
    return status;
}
