#include "compile.h"

#include <inttypes.h>

#include "image/intake.h"
#include "input/input.h"
#include "plan/explain.h"
#include "plan/planner.h"
#include "report/depfile.h"
#include "report/name_map.h"
#include "resolve/base/merge.h"
#include "resolve/shaping.h"
#include "resolve/strikes.h"
#include "resolve/subset.h"
#include "resolve/trace.h"
#include "sfnt/woff2/woff2.h"
#include "support/output.h"
#include "support/path.h"
#include "tables/serializer.h"
#include "verify/proof.h"

/* One font file: all strikes, or with "split-strikes" those of one ppem. */
typedef struct product {
    const char *path;
    uint32_t only_ppem;
    bmc_output output;
    bool is_open;
} product;

typedef struct build {
    bmc_run *run;
    const bmc_build_request *request;
    bmc_summary *summary;
    bmc_font *font;
    bmc_strike_choice choice;
    BMC_LIST(product) products;
    bmc_name_maps maps;
} build;

static bool is_woff2(const product *file)
{
    return file->path && bmc_path_has_extension(file->path, ".woff2");
}

static bmc_status add_product(build *b, uint32_t only_ppem)
{
    for (size_t i = 0; i < b->products.count; i++)
        if (b->products.items[i].only_ppem == only_ppem)
            return BMC_OK;
    const char *path = b->request->path;
    product *added = BMC_PUSH(&b->run->arena, &b->products);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = (product){.path = path, .only_ppem = only_ppem};
    if (only_ppem == 0)
        return BMC_OK;
    const char *extension = bmc_path_extension(path);
    added->path = bmc_arena_format(&b->run->arena, "%.*s-%u%s", (int)(extension - path), path,
                                   only_ppem, extension);
    return added->path ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status list_products(build *b)
{
    if (!b->font->settings.split_strikes || b->choice.strikes.count == 0)
        return add_product(b, 0);
    if (!b->request->path)
        return bmc_error(&b->run->log, BMC_NOWHERE, "value-invalid",
                         "split strikes make several files; build to a path instead of memory");
    for (size_t i = 0; i < b->choice.strikes.count; i++)
        BMC_TRY(add_product(b, b->choice.strikes.items[i].ppem_y));
    return BMC_OK;
}

static bmc_status encode_woff2(bmc_sfnt *sfnt, bmc_writer *woff2)
{
    bmc_writer plain = {0};
    bmc_status status = bmc_sfnt_write(sfnt, bmc_writer_sink, &plain);
    if (status == BMC_OK)
        status = bmc_woff2_encode(sfnt->run, bmc_writer_content(&plain), woff2);
    bmc_writer_release(&plain);
    return status;
}

static void check_budget(const build *b, const product *file, uint64_t size)
{
    uint64_t budget = b->font->settings.max_size;
    if (budget && size > budget)
        bmc_error(&b->run->log, BMC_IN_FILE(file->path), "over-budget",
                  "the font takes %" PRIu64 " bytes, %" PRIu64 " more than its budget of %" PRIu64
                  "; try --optimize lossy, a lower --quality, fewer strikes or a subset",
                  size, size - budget, budget);
}

/* `woff2` is scratch space. The file is complete afterwards, but not yet in place. */
static bmc_status write_product(build *b, product *file, const bmc_plan *plan, bmc_sfnt *sfnt,
                                bmc_writer *woff2)
{
    uint64_t size;
    BMC_TRY(bmc_sfnt_measure(sfnt, &size));
    BMC_TRY(bmc_prove_font(plan, sfnt, size, is_woff2(file)));
    if (is_woff2(file)) {
        BMC_TRY(encode_woff2(sfnt, woff2));
        size = woff2->size;
    }
    check_budget(b, file, size);
    BMC_TRY(bmc_log_verdict(&b->run->log));
    b->summary->bytes += size;
    if (!file->path)
        return bmc_sfnt_write(sfnt, bmc_writer_sink, b->request->memory);
    file->is_open = true;
    BMC_TRY(bmc_output_open(&file->output, b->run, file->path));
    BMC_TRY(is_woff2(file) ? bmc_output_write(&file->output, bmc_writer_content(woff2))
                           : bmc_sfnt_write(sfnt, bmc_output_write, &file->output));
    return bmc_output_seal(&file->output);
}

static bmc_status report_plan(build *b, const product *file, const bmc_plan *plan)
{
    b->summary->files++;
    b->summary->glyphs = BMC_MAX(b->summary->glyphs, plan->glyph_count);
    b->summary->bytes_saved += bmc_plan_bytes_saved(plan);
    for (size_t i = 0; i < plan->table_count; i++)
        b->summary->strikes += (uint32_t)plan->tables[i].strike_count;
    if (!b->font->settings.explain)
        return BMC_OK;
    bmc_writer text = {0};
    if (file->only_ppem)
        bmc_write_format(&text, "%s\n", file->path);
    bmc_plan_explain(plan, &text);
    return bmc_run_print(b->run, &text);
}

static bmc_status make_product(build *b, product *file)
{
    const bmc_plan *plan;
    bmc_plan_request request = {b->font, &b->choice, file->only_ppem, is_woff2(file)};
    BMC_TRY(bmc_plan_build(b->run, &request, &plan));
    BMC_TRY(report_plan(b, file, plan));
    bmc_sfnt sfnt = {.run = b->run};
    bmc_writer woff2 = {0};
    bmc_status status = bmc_serialize(plan, &sfnt);
    if (status == BMC_OK)
        status = write_product(b, file, plan, &sfnt, &woff2);
    bmc_writer_release(&woff2);
    bmc_sfnt_release(&sfnt);
    return status;
}

static bmc_status write_depfile(const build *b)
{
    bmc_strings targets = {0};
    for (size_t i = 0; i < b->products.count; i++)
        BMC_TRY(bmc_strings_add(&b->run->arena, &targets, b->products.items[i].path));
    return bmc_depfile_write(b->run, &targets, b->font->settings.depfile);
}

static bmc_status run_passes(build *b)
{
    bmc_run *run = b->run;
    const bmc_build_request *request = b->request;
    BMC_GATHER(
        bmc_input_read(run, request->settings, request->sources, request->source_count, &b->font));
    BMC_GATHER(bmc_trace_resolve(run, b->font));
    BMC_GATHER(bmc_images_load(run, b->font));
    bmc_strikes_resolve(b->font);
    BMC_GATHER(bmc_base_merge(run, &b->font));
    BMC_TRY(bmc_shaping_resolve(run, b->font, is_woff2(&(product){.path = request->path})));
    BMC_TRY(bmc_subset_apply(run, b->font));
    BMC_TRY(bmc_strikes_choose(run, b->font, &b->choice));
    BMC_TRY(list_products(b));
    for (size_t i = 0; i < b->products.count; i++)
        BMC_TRY(make_product(b, &b->products.items[i]));
    const char *only_font = b->products.count == 1 ? b->products.items[0].path : NULL;
    BMC_TRY(bmc_name_maps_write(run, b->font, only_font, &b->maps));
    if (b->font->settings.depfile && request->path)
        BMC_TRY(write_depfile(b));
    return bmc_run_poll(run);
}

bmc_status bmc_compile(bmc_run *run, const bmc_build_request *request, bmc_summary *summary)
{
    *summary = (bmc_summary){0};
    build b = {.run = run, .request = request, .summary = summary};
    bmc_status status = bmc_name_maps_close(&b.maps, run_passes(&b));
    for (size_t i = 0; i < b.products.count; i++)
        if (b.products.items[i].is_open)
            status = bmc_output_close(&b.products.items[i].output, status);
    return status;
}
