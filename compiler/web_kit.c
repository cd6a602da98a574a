/* The whole font is planned once, which renders its images. Each file is then planned for one table
 * and one slice from those images, in memory that is given back before the next. */
#include "web_kit.h"

#include <string.h>

#include "plan/planner.h"
#include "plan/slices/slices.h"
#include "plan/strikes/rendered.h"
#include "report/kit/demo_page.h"
#include "report/kit/style_sheet.h"
#include "support/path.h"

typedef struct format {
    bmc_table table;
    const char *suffix;
} format;

/* Chromium on a Mac reads CBDT itself, but leaves sbix to CoreText. Beside outlines SVG comes
 * first, since with either of the others WebKitGTK draws no letters. */
static const format formats[2][BMC_KIT_FORMATS] = {
    {{BMC_TABLE_CBDT, "cbdt"}, {BMC_TABLE_SBIX, "sbix"}, {BMC_TABLE_SVG, "svg"}},
    {{BMC_TABLE_SVG, "svg"}, {BMC_TABLE_CBDT, "cbdt"}, {BMC_TABLE_SBIX, "sbix"}}};

typedef struct kit {
    bmc_products *products;
    bmc_run *run;
    const char *stem; /* the style sheet's path without its extension */
    bmc_plan_request request;
    const bmc_plan *whole;
    bmc_rendered rendered;
    bmc_partition partition;
    uint64_t bytes[BMC_KIT_FORMATS];
    bmc_writer sheet, page;
    bool is_planning;
    bmc_map findings; /* those passed on so far */
} kit;

/* Planning the whole font has said all there is to say, and each format's proof would say the same
 * as the first. */
static void pass_on(void *user, const bmc_diagnostic *finding)
{
    kit *k = user;
    bmc_place place = {finding->file, finding->path, finding->line};
    if (finding->severity != BMC_ERROR) {
        if (k->is_planning)
            return;
        const char *key =
            bmc_arena_format(&k->run->arena, "%s %s", bmc_place_name(place).text, finding->message);
        size_t known = k->findings.count;
        if (key &&
            bmc_map_intern(&k->run->arena, &k->findings, key, strlen(key), &(uint32_t){0}) ==
                BMC_OK &&
            k->findings.count == known)
            return;
    }
    bmc_log_add(&k->run->log, finding->severity, place, finding->code, "%s", finding->message);
}

static bmc_status add_font(kit *k, bmc_run *run, const bmc_font *font, bmc_font_source source,
                           uint64_t *bytes)
{
    bmc_font_product product = {.path = source.path, .is_one_of_many = true};
    bmc_plan_request request = k->request;
    request.font = font;
    request.only_table = source.table;
    k->is_planning = true;
    BMC_TRY(source.path ? bmc_plan_build(run, &request, &product.plan) : BMC_ERR_MEMORY);
    k->is_planning = false;
    BMC_TRY(bmc_products_add_font(k->products, run, &product));
    *bytes += product.size;
    return BMC_OK;
}

static bmc_status add_slice(kit *k, bmc_run *run, uint32_t number)
{
    const bmc_font *whole = k->request.font;
    bool is_sliced = k->partition.slice_count > 1, has_outlines = whole->decided->has_outlines;
    bmc_font font = *whole;
    if (is_sliced)
        BMC_TRY(bmc_slice_font(&run->arena, whole, &k->partition, number, &font));
    bmc_face_rule rule = {bmc_font_family(whole), &k->whole->face,
                          .only_text_of = has_outlines ? NULL : &font};
    for (size_t i = 0; i < BMC_KIT_FORMATS; i++) {
        format f = formats[has_outlines][i];
        bmc_arena *arena = &k->run->arena;
        rule.sources[i] = (bmc_font_source){
            f.table, is_sliced
                         ? bmc_arena_format(arena, "%s-%s-%u.woff2", k->stem, f.suffix, number + 1)
                         : bmc_arena_format(arena, "%s-%s.woff2", k->stem, f.suffix)};
        BMC_TRY(add_font(k, run, &font, rule.sources[i], &k->bytes[i]));
    }
    bmc_face_rule_write(&k->sheet, &run->arena, &rule);
    return BMC_OK;
}

static bmc_status add_picture_fonts(kit *k)
{
    uint32_t wanted = k->request.font->decided->slices;
    if (wanted > 1)
        BMC_TRY(bmc_partition_plan(k->run, k->whole, wanted, &k->partition));
    for (uint32_t i = 0; i < k->partition.slice_count; i++) {
        bmc_run run = *k->run;
        run.arena = (bmc_arena){0};
        run.log = (bmc_log){.handler = pass_on, .user = k};
        bmc_status status = add_slice(k, &run, i);
        bmc_arena_release(&run.arena);
        BMC_TRY(status);
    }
    return BMC_OK;
}

static bmc_status add_outline_font(kit *k)
{
    bmc_font_product font = {k->whole,
                             .path = bmc_arena_format(&k->run->arena, "%s.woff2", k->stem)};
    BMC_TRY(font.path ? bmc_products_add_font(k->products, k->run, &font) : BMC_ERR_MEMORY);
    k->bytes[0] = font.size;
    bmc_face_rule rule = {bmc_font_family(k->request.font), &k->whole->face,
                          .sources[0].path = font.path};
    bmc_face_rule_write(&k->sheet, &k->run->arena, &rule);
    return BMC_OK;
}

/* The style sheet goes last, so that all it names is in place before it. */
static bmc_status add_files(kit *k, const char *path)
{
    const bmc_font *font = k->request.font;
    const char *page_path = bmc_arena_format(&k->run->arena, "%s-demo.html", k->stem);
    BMC_TRY(page_path ? bmc_plan_build(k->run, &k->request, &k->whole) : BMC_ERR_MEMORY);
    bmc_products_count(k->products, k->whole);
    bool has_pictures = !font->decided->traces && k->whole->table_count;
    BMC_TRY(has_pictures ? add_picture_fonts(k) : add_outline_font(k));
    bmc_budget_check(&k->run->log, path, "the kit's largest format takes",
                     BMC_MAX(k->bytes[0], BMC_MAX(k->bytes[1], k->bytes[2])),
                     font->settings->max_size);
    BMC_TRY(bmc_log_verdict(&k->run->log));
    bmc_demo_page_write(&k->page, font, bmc_font_family(font), path,
                        k->whole->traced ? k->whole->traced->ppem_y : 0);
    BMC_TRY(bmc_products_add_text(k->products, page_path, &k->page));
    return bmc_products_add_text(k->products, path, &k->sheet);
}

bmc_status bmc_web_kit_write(bmc_products *products, const bmc_font *font,
                             const bmc_strike_choice *choice, const char *path)
{
    bmc_run *run = products->run;
    kit k = {products, run,
             bmc_arena_text(&run->arena, path, (size_t)(bmc_path_extension(path) - path)),
             .request = {.font = font, .choice = choice}, .partition.slice_count = 1};
    k.request.rendered = &k.rendered;
    bmc_status status = k.stem ? add_files(&k, path) : BMC_ERR_MEMORY;
    bmc_writer_release(&k.sheet);
    bmc_writer_release(&k.page);
    return status;
}
