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

static void write_each(bmc_writer *w, const bmc_strings *paths, const char *before,
                       const char *after)
{
    for (size_t i = 0; i < paths->count; i++) {
        bmc_write_text(w, before);
        write_escaped(w, paths->items[i]);
        bmc_write_text(w, after);
    }
}

bmc_status bmc_depfile_write(bmc_run *run, const bmc_font *font, const char *target,
                             const char *path)
{
    for (size_t i = 0; i < font->images.count; i++)
        if (font->images.items[i]->path)
            BMC_TRY(bmc_run_depend(run, font->images.items[i]->path));
    bmc_strings *inputs = &run->dependencies;
    bmc_strings_sort_unique(inputs);
    bmc_writer text = {0};
    write_escaped(&text, target);
    bmc_write_text(&text, ":");
    write_each(&text, inputs, " \\\n  ", "");
    bmc_write_text(&text, "\n\n");
    /* Empty rules keep Make going when an input has been deleted. */
    write_each(&text, inputs, "", ":\n");
    bmc_status status = text.status;
    if (status == BMC_OK)
        status = bmc_output_save(run, path, bmc_writer_content(&text));
    bmc_writer_release(&text);
    return status;
}
