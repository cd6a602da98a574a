/* The public interface: each command gets a fresh run made from the context. */
#include <stdlib.h>

#include "compile.h"
#include "input/art/name.h"
#include "input/pixel/pixel_font.h"
#include "report/reports.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

struct bmc_context {
    bmc_arena arena; /* owns the options and the sources */
    bmc_settings settings;
    BMC_LIST(bmc_source) sources;
    bmc_log log;
    bmc_progress_handler *on_progress;
    void *progress_user;
    bmc_text_handler *on_text;
    void *text_user;
    atomic_bool cancelled;
    bmc_summary summary;
};

const char *bmc_status_text(bmc_status status)
{
    static const char *const texts[] = {[BMC_OK] = "success",
                                        [BMC_ERR_INPUT] = "bad input",
                                        [BMC_ERR_OPTION] = "bad option",
                                        [BMC_ERR_IO] = "cannot write",
                                        [BMC_ERR_MEMORY] = "out of memory",
                                        [BMC_ERR_CANCELLED] = "cancelled",
                                        [BMC_ERR_INTERNAL] = "internal error"};
    return (size_t)status < BMC_COUNT(texts) ? texts[status] : "unknown status";
}

const char *bmc_version(void)
{
    return BMC_VERSION;
}

bmc_context *bmc_context_create(void)
{
    return calloc(1, sizeof(bmc_context));
}

void bmc_context_destroy(bmc_context *context)
{
    if (context)
        bmc_arena_release(&context->arena);
    free(context);
}

bmc_status bmc_context_set(bmc_context *context, const char *name, const char *value)
{
    bmc_log log = context->log;
    return bmc_settings_set_option(&context->settings, &context->arena, &log, name, value, false);
}

bmc_status bmc_context_add(bmc_context *context, const char *name, const char *value)
{
    bmc_log log = context->log;
    return bmc_settings_set_option(&context->settings, &context->arena, &log, name, value, true);
}

const bmc_option *bmc_option_at(size_t index)
{
    return index < BMC_SETTING_COUNT ? &bmc_setting_table[index].option : NULL;
}

void bmc_context_cancel(bmc_context *context)
{
    context->cancelled = true;
}

void bmc_context_on_diagnostic(bmc_context *context, bmc_diagnostic_handler *handler, void *user)
{
    context->log = (bmc_log){.handler = handler, .user = user};
}

void bmc_context_on_progress(bmc_context *context, bmc_progress_handler *handler, void *user)
{
    context->on_progress = handler;
    context->progress_user = user;
}

void bmc_context_on_text(bmc_context *context, bmc_text_handler *handler, void *user)
{
    context->on_text = handler;
    context->text_user = user;
}

const bmc_summary *bmc_context_summary(const bmc_context *context)
{
    return &context->summary;
}

static bmc_status add_source(bmc_context *context, const char *path, bmc_bytes content)
{
    path = bmc_arena_string(&context->arena, path);
    return path ? BMC_APPEND(&context->arena, &context->sources, (bmc_source){path, content})
                : BMC_ERR_MEMORY;
}

bmc_status bmc_add_path(bmc_context *context, const char *path)
{
    return add_source(context, path, (bmc_bytes){NULL, 0});
}

bmc_status bmc_add_memory(bmc_context *context, const char *name, const void *data, size_t size)
{
    bmc_bytes content = {bmc_arena_copy(&context->arena, data, size), size};
    return content.data ? add_source(context, name, content) : BMC_ERR_MEMORY;
}

static bmc_status begin(bmc_context *context, bmc_run *run)
{
    bmc_status status = bmc_run_open(run);
    run->log = context->log;
    run->log.fold = context->settings.all_findings ? NULL : &run->fold;
    run->log.allowed = &context->settings.allow;
    run->log.warnings_are_errors = context->settings.werror;
    run->threads = (unsigned)bmc_or(context->settings.jobs, 0);
    run->cancelled = &context->cancelled;
    run->on_progress = context->on_progress;
    run->progress_user = context->progress_user;
    run->on_text = context->on_text;
    run->text_user = context->text_user;
    for (size_t id = 0; id < BMC_SETTING_COUNT; id++)
        if (context->settings.overruled[id])
            bmc_note(&run->log, BMC_NOWHERE, "option-repeated",
                     "--%s takes one value, so \"%.80s\" gives way to \"%.80s\"",
                     bmc_setting_table[id].option.name, context->settings.overruled[id],
                     context->settings.texts[id]);
    return status == BMC_OK ? bmc_run_poll(run) : status;
}

static bmc_status end(bmc_run *run, bmc_status status)
{
    int reason = run->store ? bmc_store_failure(run->store) : 0;
    if (reason)
        bmc_error(&run->log, BMC_NOWHERE, "output-failed",
                  "cannot keep images in a temporary file: %s; point TMPDIR at a folder with room",
                  bmc_errno_name(reason).text);
    if (status == BMC_OK)
        status = bmc_log_verdict(&run->log);
    bmc_run_close(run);
    return status;
}

static bmc_status build(bmc_context *context, const char *path, bmc_writer *memory)
{
    bmc_build_request request = {&context->settings, context->sources.items, context->sources.count,
                                 path, memory};
    bmc_summary summary = {0};
    bmc_run run;
    bmc_status status = begin(context, &run);
    status = end(&run, status == BMC_OK ? bmc_compile(&run, &request, &summary) : status);
    if (status == BMC_OK)
        context->summary = summary;
    return status;
}

static bmc_status refuse_extension(const bmc_context *context, const char *path, const char *wanted)
{
    bmc_log log = context->log;
    bmc_error(&log, BMC_IN_FILE(path), "option-invalid",
              "this command does not write that kind of file; end the name in %s", wanted);
    return BMC_ERR_OPTION;
}

/* Such a name is either a source, about to be overwritten by a slip, or a request for a container
 * that a later release may write. Any other will do, since pipelines use temporary names. */
static bool names_another_format(const char *path)
{
    static const char *const others[] = {".eot",  ".dfont", ".json", ".ttx", ".xml",    ".psf",
                                         ".psfu", ".fnt",   ".fon",  ".snf", ".yaff",   ".kbits",
                                         ".pfa",  ".pfb",   ".afm",  ".ufo", ".glyphs", ".svgz",
                                         ".bmp",  ".html",  ".zip",  ".gz"};
    return bmc_text_choose(bmc_path_extension(path), others, BMC_COUNT(others)) >= 0 ||
           bmc_art_has_image_extension(path) || bmc_pixel_font_recognize(path, (bmc_bytes){0});
}

bmc_status bmc_build(bmc_context *context, const char *path)
{
    if (names_another_format(path))
        return refuse_extension(context, path, ".ttf, .otf, .otb, .ttc, .woff, .woff2 or .css");
    return build(context, path, NULL);
}

bmc_status bmc_build_to_memory(bmc_context *context, uint8_t **font, size_t *size)
{
    bmc_writer memory = {0};
    bmc_status status = build(context, NULL, &memory);
    if (status != BMC_OK)
        bmc_writer_release(&memory);
    *font = memory.data;
    *size = memory.size;
    return status;
}

void bmc_free(void *memory)
{
    free(memory);
}

typedef bmc_status reader_command(bmc_run *, const bmc_settings *, const char *path);
typedef bmc_status writer_command(bmc_run *, const bmc_settings *, const char *path,
                                  const char *output_path);

static bmc_status run_reader(bmc_context *context, reader_command *command, const char *path)
{
    bmc_run run;
    bmc_status status = begin(context, &run);
    return end(&run, status == BMC_OK ? command(&run, &context->settings, path) : status);
}

static bmc_status run_writer(bmc_context *context, writer_command *command, const char *font,
                             const char *path)
{
    bmc_run run;
    bmc_status status = begin(context, &run);
    return end(&run, status == BMC_OK ? command(&run, &context->settings, font, path) : status);
}

bmc_status bmc_check(bmc_context *context, const char *font)
{
    return run_reader(context, bmc_report_check, font);
}

bmc_status bmc_inspect(bmc_context *context, const char *font)
{
    return run_reader(context, bmc_report_inspect, font);
}

bmc_status bmc_init(bmc_context *context, const char *folder)
{
    return run_reader(context, bmc_report_init, folder);
}

bmc_status bmc_preview(bmc_context *context, const char *font, const char *path)
{
    if (!bmc_path_has_extension(path, ".png") && !bmc_path_has_extension(path, ".html"))
        return refuse_extension(context, path, ".png or .html");
    return run_writer(context, bmc_report_preview, font, path);
}

bmc_status bmc_dump(bmc_context *context, const char *font, const char *path)
{
    if (bmc_path_has_extension(path, ".bdf"))
        return run_writer(context, bmc_report_dump_bdf, font, path);
    if (context->settings.ppem.set)
        bmc_note(&context->log, BMC_IN_FILE(path), "setting-unused",
                 "--ppem has no effect without an output that ends in .bdf");
    if (bmc_path_has_extension(path, ".json"))
        return run_writer(context, bmc_report_dump_json, font, path);
    if (bmc_path_has_extension(path, ".ttx") || bmc_path_has_extension(path, ".xml"))
        return run_writer(context, bmc_report_dump_ttx, font, path);
    return refuse_extension(context, path, ".json, .ttx or .bdf");
}

bmc_status bmc_diff(bmc_context *context, const char *old_font, const char *new_font,
                    const char *page, bool *different)
{
    *different = false;
    if (page && !bmc_path_has_extension(page, ".html"))
        return refuse_extension(context, page, ".html");
    bmc_run run;
    bmc_status status = begin(context, &run);
    if (status == BMC_OK)
        status = bmc_report_diff(&run, &context->settings, old_font, new_font, page, different);
    return end(&run, status);
}
