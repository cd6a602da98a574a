/* Usage: sweep allocations|writes COMMAND INPUT OUTPUT [OPTION VALUE]...
 *
 * Runs a command again and again, failing its first allocation or write, then its second, and so
 * on: from there on, and then once. Every run must either fail with the right status and leave the
 * earlier OUTPUT whole, or succeed with the right one. Prints the number of fault points. The
 * linker's --wrap routes bitmapc's own calls here; LeakSanitizer finds leaks. */
#include <errno.h>
#include <ftw.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/file.h"
#include "support/path.h"

typedef enum fault_kind { NO_FAULTS, ALLOCATIONS, WRITES } fault_kind;

static fault_kind armed;
static atomic_long calls;
static long failing_call;
static bool keeps_failing;

static bool fails(fault_kind kind)
{
    if (kind != armed)
        return false;
    long call = ++calls;
    bool failing = call == failing_call || (keeps_failing && call > failing_call);
    if (failing)
        errno = kind == WRITES ? ENOSPC : ENOMEM;
    return failing;
}

#define WRAP(kind, type, name, parameters, arguments, failure)                                     \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters;                                                                 \
    type __wrap_##name parameters                                                                  \
    {                                                                                              \
        return fails(kind) ? (failure) : __real_##name arguments;                                  \
    }

WRAP(ALLOCATIONS, void *, malloc, (size_t size), (size), NULL)
WRAP(ALLOCATIONS, void *, calloc, (size_t count, size_t size), (count, size), NULL)
WRAP(ALLOCATIONS, void *, realloc, (void *old, size_t size), (old, size), NULL)
WRAP(ALLOCATIONS, int, posix_memalign, (void **out, size_t alignment, size_t size),
     (out, alignment, size), ENOMEM)
WRAP(WRITES, ssize_t, write, (int to, const void *data, size_t size), (to, data, size), -1)
WRAP(WRITES, int, rename, (const char *from, const char *to), (from, to), -1)

typedef struct job {
    const char *command, *input, *output;
    char **options;
    int option_words;
    size_t errors;
    bmc_writer text; /* what the command reported */
} job;

static void count_error(void *user, const bmc_diagnostic *diagnostic)
{
    ((job *)user)->errors += diagnostic->severity == BMC_ERROR;
}

static void keep_text(void *user, const char *text, size_t size)
{
    fault_kind kind = armed;
    armed = NO_FAULTS;
    bmc_write_bytes(&((job *)user)->text, text, size);
    armed = kind;
}

static bmc_status run_command(bmc_context *context, job *j)
{
    bmc_context_on_diagnostic(context, count_error, j);
    bmc_context_on_text(context, keep_text, j);
    BMC_TRY(bmc_context_set(context, "jobs", "1"));
    const char *other_font = j->input;
    for (int i = 0; i + 1 < j->option_words; i += 2) {
        if (strcmp(j->options[i], "against") == 0)
            other_font = j->options[i + 1];
        else
            BMC_TRY(bmc_context_set(context, j->options[i], j->options[i + 1]));
    }
    bool different;
    if (strcmp(j->command, "check") == 0)
        return bmc_check(context, j->input);
    if (strcmp(j->command, "inspect") == 0)
        return bmc_inspect(context, j->input);
    if (strcmp(j->command, "init") == 0)
        return bmc_init(context, j->input);
    if (strcmp(j->command, "dump") == 0)
        return bmc_dump(context, j->input, j->output);
    if (strcmp(j->command, "preview") == 0)
        return bmc_preview(context, j->input, j->output);
    if (strcmp(j->command, "diff") == 0)
        return bmc_diff(context, j->input, other_font, j->output, &different);
    BMC_TRY(bmc_add_path(context, j->input));
    return bmc_build(context, j->output);
}

static void require(bool holds, const char *expectation, bmc_status status)
{
    if (holds)
        return;
    fprintf(stderr, "failing call %ld%s gave \"%s\"; expected %s\n", failing_call,
            keeps_failing ? " and all after it" : "", bmc_status_text(status), expectation);
    _exit(1);
}

static const char earlier[] = "the earlier file";

static void put_earlier_file(const char *path)
{
    FILE *file = fopen(path, "wb");
    require(file && fputs(earlier, file) >= 0 && fclose(file) == 0, "a writable output", BMC_OK);
}

/* `result` gets the output file, followed by any report. */
static bmc_status attempt(job *j, fault_kind kind, bmc_writer *result)
{
    /* init overwrites nothing, so there no file stands for the earlier one. */
    bool starts_without_file = strcmp(j->command, "init") == 0;
    if (starts_without_file)
        (void)remove(j->output);
    else
        put_earlier_file(j->output);
    j->errors = j->text.size = 0;
    calls = 0;
    armed = kind;
    bmc_context *context = bmc_context_create();
    bmc_status status = context ? run_command(context, j) : BMC_ERR_MEMORY;
    bmc_context_destroy(context);
    armed = NO_FAULTS;
    if (starts_without_file && status != BMC_OK && !bmc_file_exists(j->output))
        put_earlier_file(j->output);
    require(bmc_file_read(j->output, UINT32_MAX, result), "the output to exist", status);
    if (status == BMC_OK)
        bmc_write_bytes(result, j->text.data, j->text.size);
    return status;
}

static int is_stray(const char *path, const struct stat *facts, int kind, struct FTW *walk)
{
    (void)facts;
    (void)kind;
    (void)walk;
    return bmc_path_has_extension(path, ".tmp");
}

static int lowest_free_descriptor(void)
{
    int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

static bool has_content(const bmc_writer *file, const void *content, size_t size)
{
    return file->size == size && memcmp(file->data, content, size) == 0;
}

static void judge(const job *j, fault_kind kind, bmc_status status, const bmc_writer *result,
                  const bmc_writer *right)
{
    if (status == BMC_OK) {
        require(has_content(result, right->data, right->size), "the same output", status);
        return;
    }
    require(status == (kind == WRITES ? BMC_ERR_IO : BMC_ERR_MEMORY), "another status", status);
    require(kind != WRITES || j->errors > 0, "a diagnostic", status);
    require(has_content(result, earlier, strlen(earlier)), "the earlier file to be whole", status);
}

int main(int argc, char **argv)
{
    require(argc >= 5, "more arguments", BMC_OK);
    fault_kind kind = strcmp(argv[1], "writes") == 0 ? WRITES : ALLOCATIONS;
    job j = {argv[2], argv[3], argv[4], argv + 5, .option_words = argc - 5};
    bmc_arena arena = {0};
    const char *folder = bmc_path_folder(&arena, j.output);
    bmc_writer right = {0};
    bmc_writer result = {0};
    bmc_status status = attempt(&j, NO_FAULTS, &right);
    require(status == BMC_OK, "success without faults", status);
    int descriptor = lowest_free_descriptor();
    do {
        failing_call++;
        for (int persistence = 1; persistence >= 0; persistence--) {
            keeps_failing = persistence;
            status = attempt(&j, kind, &result);
            judge(&j, kind, status, &result, &right);
            require(lowest_free_descriptor() == descriptor, "every file to be closed", status);
            require(nftw(folder, is_stray, 8, FTW_PHYS) == 0, "no stray file", status);
            /* If no call followed the failed one, failing only once would repeat this run. */
            if (calls <= failing_call)
                break;
        }
    } while (calls >= failing_call);
    printf("%ld\n", failing_call - 1);
    bmc_writer_release(&right);
    bmc_writer_release(&result);
    bmc_writer_release(&j.text);
    bmc_arena_release(&arena);
    return 0;
}
