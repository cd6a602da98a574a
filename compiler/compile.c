#include "compile.h"

#include "image/intake.h"
#include "input/input.h"
#include "input/manifest/dump_record.h"
#include "input/vector/vector_font.h"
#include "plan/planner.h"
#include "report/depfile.h"
#include "report/name_map.h"
#include "resolve/cut/cut.h"
#include "resolve/resolve.h"
#include "resolve/strike_sizes.h"
#include "support/path.h"
#include "verify/proof.h"
#include "web_kit.h"

typedef struct build {
    bmc_run *run;
    const bmc_build_request *request;
    bmc_font *font;
    bmc_strike_choice choice;
    bmc_products products;
    bmc_name_maps maps;
} build;

static void note_lone_web_font(bmc_run *run, const bmc_plan *plan, const char *path)
{
    unsigned tables = 0;
    for (size_t i = 0; i < plan->table_count; i++)
        tables |= plan->tables[i].table;
    tables &= BMC_COLOUR_TABLES;
    unsigned serves_firefox = tables & BMC_TABLES_WITH(BMC_DRAWS_IN_FIREFOX);
    if (plan->font->decided->is_for_browsers && tables &&
        (!serves_firefox || tables == serves_firefox))
        bmc_note(&run->log, BMC_IN_FILE(path), "lone-web-font",
                 "%s shows none of this web font's pictures; for a kit that draws in every "
                 "browser, build with -o %.*s.css",
                 serves_firefox ? "Chromium" : "Firefox", (int)(bmc_path_extension(path) - path),
                 path);
}

/* With all strikes, or those of one ppem. */
static bmc_status add_font(build *b, const char *path, uint32_t only_ppem)
{
    bmc_plan_request request = {b->font, &b->choice, .only_ppem = only_ppem};
    bmc_font_product font = {
        .path = path, .is_one_of_many = only_ppem, .budget = b->font->settings->max_size};
    BMC_TRY(bmc_plan_build(b->run, &request, &font.plan));
    bmc_products_count(&b->products, font.plan);
    BMC_TRY(bmc_products_add_font(&b->products, b->run, &font));
    if (b->products.files.count == 1)
        note_lone_web_font(b->run, font.plan, b->request->path);
    return BMC_OK;
}

static bmc_status add_font_for_each_ppem(build *b)
{
    const char *path = b->request->path;
    if (!path)
        return bmc_error(&b->run->log, BMC_NOWHERE, "value-invalid",
                         "split strikes make several files; build to a path instead of memory");
    const char *extension = bmc_path_extension(path);
    const bmc_chosen_strike *strikes = b->choice.strikes.items;
    for (size_t i = 0; i < b->choice.strikes.count; i++) {
        const bmc_chosen_strike *first = strikes;
        while (first->ppem_y != strikes[i].ppem_y)
            first++;
        if (first != &strikes[i])
            continue;
        const char *own = bmc_arena_format(
            &b->run->arena, "%.*s-%u%s", (int)(extension - path), path,
            bmc_written_ppem(b->font, &b->choice, first->table, first->ppem_y), extension);
        BMC_TRY(own ? add_font(b, own, first->ppem_y) : BMC_ERR_MEMORY);
    }
    return BMC_OK;
}

static bmc_status add_products(build *b)
{
    if (b->font->decided->is_kit)
        return bmc_web_kit_write(&b->products, b->font, &b->choice, b->request->path);
    if (b->font->decided->splits_strikes && b->choice.strikes.count)
        return add_font_for_each_ppem(b);
    return add_font(b, b->request->path, 0);
}

/* The file through which a page gets the whole font, or NULL. */
static const char *entry_path(const build *b)
{
    if (b->font->decided->is_kit)
        return b->request->path;
    return b->products.files.count == 1 ? b->products.files.items[0]->path : NULL;
}

static bmc_status keep_side_files_apart(const build *b)
{
    const bmc_settings *settings = b->font->settings;
    const char *const paths[] = {settings->json_map, settings->css_map, settings->depfile};
    for (size_t i = 0; i < BMC_COUNT(paths); i++) {
        for (size_t k = 0; k < i; k++)
            BMC_TRY(bmc_output_keep_apart(b->run, paths[i], paths[k]));
        for (size_t k = 0; k < b->products.files.count; k++)
            BMC_TRY(bmc_output_keep_apart(b->run, paths[i], b->products.files.items[k]->path));
        for (size_t k = 0; paths[i] && k < b->run->dependencies.count; k++)
            BMC_TRY(bmc_output_keep_apart(b->run, paths[i], b->run->dependencies.items[k]));
    }
    return BMC_OK;
}

/* Ninja refuses a target that was not declared, so a kit's style sheet stands for all its files. */
static bmc_status write_depfile(const build *b)
{
    bmc_strings targets = {0};
    const char *entry = entry_path(b);
    if (entry)
        BMC_TRY(bmc_strings_add(&b->run->arena, &targets, entry));
    for (size_t i = 0; !entry && i < b->products.files.count; i++)
        BMC_TRY(bmc_strings_add(&b->run->arena, &targets, b->products.files.items[i]->path));
    return bmc_depfile_write(b->run, &targets, b->font->settings->depfile);
}

/* From the inputs of one font to its files. */
static bmc_status run_passes(build *b, const bmc_settings *settings, const bmc_source *sources,
                             size_t count, bool is_last)
{
    bmc_run *run = b->run;
    BMC_GATHER(bmc_input_read(run, settings, sources, count, &b->font));
    BMC_TRY(bmc_decide(run, b->font, b->request->path));
    const bmc_decisions *decided = b->font->decided;
    BMC_TRY(bmc_vector_font_draw(run, b->font));
    BMC_GATHER(bmc_images_load(run, b->font));
    BMC_TRY(bmc_dump_edits_find(run, b->font));
    bmc_strikes_resolve(b->font);
    BMC_GATHER(bmc_base_merge(run, &b->font));
    BMC_TRY(bmc_extra_text_add(run, b->font));
    BMC_TRY(decided->renumbers ? bmc_glyph_ids_free(run, b->font)
                               : bmc_shaping_resolve(run, b->font));
    if (decided->traces && decided->windows)
        BMC_TRY(bmc_notdef_box_add(run, b->font));
    BMC_TRY(bmc_digit_art_resolve(&run->arena, b->font));
    BMC_TRY(bmc_subset_apply(run, b->font));
    if (decided->slices > 1)
        BMC_TRY(bmc_reversed_text_drop(&run->arena, b->font));
    if (decided->cuts) {
        BMC_TRY(bmc_blank_digits_remap(run, b->font));
        BMC_TRY(bmc_font_cut(run, b->font));
    }
    BMC_TRY(bmc_composite_outlines_flatten(&run->arena, b->font));
    BMC_TRY(bmc_strikes_choose(run, b->font, &b->choice));
    BMC_TRY(bmc_resize_resolve(run, b->font, &b->choice));
    BMC_TRY(bmc_hidden_art_report(run, b->font, &b->choice));
    BMC_TRY(add_products(b));
    bmc_unmet_statements_report(run, b->font, is_last);
    return BMC_OK;
}

/* Leaves the first member in b->font, to speak for the collection in the files beside it. */
static bmc_status build_collection(build *b)
{
    const bmc_build_request *request = b->request;
    bmc_members members = {0};
    bmc_font *first = NULL;
    BMC_TRY(bmc_members_list(b->run, request->settings, request->sources, request->source_count,
                             &members));
    for (size_t i = 0; i < members.count; i++) {
        const bmc_member_input *member = &members.items[i];
        bmc_settings settings = *request->settings;
        settings.font_index = member->font_index;
        b->choice = (bmc_strike_choice){0};
        BMC_TRY(run_passes(b, &settings, member->sources.items, member->sources.count,
                           i + 1 == members.count));
        first = first ? first : b->font;
    }
    b->font = first;
    return first
               ? bmc_products_add_collection(&b->products, request->path, first->settings->max_size)
               : BMC_ERR_INTERNAL;
}

static bmc_status build_all(build *b)
{
    bmc_run *run = b->run;
    const bmc_build_request *request = b->request;
    bool has_members =
        request->source_count && bmc_decide_container(request->path) == BMC_CONTAINER_COLLECTION;
    BMC_TRY(has_members
                ? build_collection(b)
                : run_passes(b, request->settings, request->sources, request->source_count, true));
    BMC_TRY(bmc_name_maps_write(run, b->font, entry_path(b), &b->maps));
    BMC_TRY(keep_side_files_apart(b)); /* now that the maps' folders exist */
    if (b->font->settings->depfile && request->path)
        BMC_TRY(write_depfile(b));
    return bmc_run_poll(run);
}

bmc_status bmc_compile(bmc_run *run, const bmc_build_request *request, bmc_summary *summary)
{
    *summary = (bmc_summary){0};
    build b = {
        .run = run, .request = request, .products = {run, summary, .memory = request->memory}};
    return bmc_products_close(&b.products, bmc_name_maps_close(&b.maps, build_all(&b)));
}
