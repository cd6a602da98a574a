#include "report/depfile.h"

#include <string.h>

#include "platform/process.h"
#include "support/file.h"
#include "support/output.h"

static void write_escaped(bmc_writer *w, const char *path)
{
    for (const char *c = *path ? path : "."; *c; c++) {
        if (strchr(" \t#:", *c))
            bmc_write_text(w, "\\");
        else if (*c == '$')
            bmc_write_text(w, "$");
        bmc_write_bytes(w, c, 1);
    }
}

/* Make and Ninja have no common escape for "=" or "%", so those are written as they are, and only
 * where Make takes them literally. */
static void write_rule(bmc_writer *w, const bmc_strings *targets, const bmc_strings *inputs)
{
    for (size_t i = 0; i < targets->count; i++) {
        bmc_write_text(w, i ? " " : "");
        write_escaped(w, targets->items[i]);
    }
    bmc_write_text(w, ":");
    /* With "=" in its first word, Make would take the whole list for an assignment. It expands this
     * word to nothing, and Ninja skips it. */
    if (inputs->count && strchr(inputs->items[0], '='))
        bmc_write_text(w, " $|");
    for (size_t i = 0; i < inputs->count; i++) {
        bmc_write_text(w, " \\\n  ");
        write_escaped(w, inputs->items[i]);
    }
    bmc_write_text(w, "\n\n");
}

/* These keep Make going when an input has been deleted. One with "=" would set a variable, and one
 * with "%" would be a pattern. */
static void write_empty_rules(bmc_writer *w, const bmc_strings *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        if (strpbrk(inputs->items[i], "=%"))
            continue;
        write_escaped(w, inputs->items[i]);
        bmc_write_text(w, ":\n");
    }
}

/* Make takes "art (1)" for a member of an archive, and "&", ":" or a backslash at the end for
 * syntax. A folder can be spelled otherwise. */
static bool ends_badly(const char *path)
{
    size_t length = strlen(path);
    return length &&
           (strchr("&:\\", path[length - 1]) || (path[length - 1] == ')' && strchr(path, '(')));
}

static bmc_status respell(bmc_arena *arena, bmc_strings *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        const char **path = &inputs->items[i];
        if (ends_badly(*path) && bmc_file_is_folder(*path))
            *path = bmc_arena_format(arena, "%s/.", *path);
        else if (**path == '=')
            *path = bmc_arena_format(arena, "./%s", *path);
        if (!*path)
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}

/* These end a rule or a path, and no escape for them suits both Make and Ninja. */
static bool breaks_rule(const char *path)
{
    return strpbrk(path, ";|\n\r") || strstr(path, "\\ ") || strstr(path, "\\#") ||
           strstr(path, "\\:");
}

/* Make sets MAKELEVEL, and the users of one tool need no warning of what only the other misreads.
 */
static void report_unspellable(bmc_log *log, const bmc_strings *paths, bool are_targets,
                               const char *depfile)
{
    bool is_make = bmc_environment("MAKELEVEL");
    const char *broken = NULL, *for_both = NULL, *for_make = NULL, *for_ninja = NULL;
    for (size_t i = paths->count; i--;) {
        const char *path = paths->items[i];
        broken = breaks_rule(path) ? path : broken;
        for_both = strpbrk(path, "\t\v\f") || ends_badly(path) ? path : for_both;
        for_make = are_targets && is_make && strpbrk(path, "=%") ? path : for_make;
        for_ninja = strpbrk(path, "\"&'*<>?^`") ? path : for_ninja;
    }
    const char *path = for_both ? for_both : for_make ? for_make : for_ninja;
    if (broken)
        bmc_error(log, BMC_IN_FILE(depfile), "depfile-path",
                  "a makefile cannot spell \"%.200s\"; rename it, or leave out --depfile", broken);
    else if (path)
        bmc_log_add(log, for_both || for_make || !is_make ? BMC_WARNING : BMC_NOTE,
                    BMC_IN_FILE(depfile), "depfile-path",
                    "%s misreads the punctuation in \"%.200s\", so it may stop, or rebuild at the "
                    "wrong times; rename it",
                    for_both   ? "Make or Ninja"
                    : for_make ? "Make"
                               : "Ninja 1.11",
                    path);
}

bmc_status bmc_depfile_write(bmc_run *run, const bmc_strings *targets, const char *path)
{
    bmc_strings *inputs = &run->dependencies;
    bmc_strings_sort_unique(inputs);
    BMC_TRY(respell(&run->arena, inputs));
    report_unspellable(&run->log, targets, true, path);
    report_unspellable(&run->log, inputs, false, path);
    BMC_TRY(bmc_log_verdict(&run->log));
    bmc_writer text = {0};
    write_rule(&text, targets, inputs);
    write_empty_rules(&text, inputs);
    bmc_status status = text.status;
    if (status == BMC_OK)
        status = bmc_output_save(run, path, bmc_writer_content(&text));
    bmc_writer_release(&text);
    return status;
}
