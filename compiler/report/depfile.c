#include "report/depfile.h"

#include <string.h>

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

bmc_status bmc_depfile_write(bmc_run *run, const bmc_strings *targets, const char *path)
{
    bmc_strings *inputs = &run->dependencies;
    bmc_strings_sort_unique(inputs);
    bmc_writer text = {0};
    write_rule(&text, targets, inputs);
    write_empty_rules(&text, inputs);
    bmc_status status = text.status;
    if (status == BMC_OK)
        status = bmc_output_save(run, path, bmc_writer_content(&text));
    bmc_writer_release(&text);
    return status;
}
