/* The whole font is planned once, which renders its images. Each file is then planned for one table
 * and one slice from those images, in memory that is given back before the next. */
#include "web_kit.h"

#include <string.h>
#include <zlib.h>

#include "input/existing/layout.h"
#include "plan/planner.h"
#include "plan/slices/slices.h"
#include "plan/strikes/strikes.h"
#include "report/kit/kit.h"
#include "resolve/cut/cut.h"
#include "support/path.h"
#include "support/text.h"
#include "tables/writers.h"
#include "verify/proof.h"

enum { BYTES_WORTH_SLICING = 500000, FEW_SLICES = 32 };

typedef struct kit {
    bmc_products *products;
    bmc_run *run;
    const char *path;
    bmc_kit_names names;
    bmc_plan_request request;
    const bmc_plan *whole;
    bmc_rendered rendered;
    bmc_table tables[BMC_KIT_FORMATS]; /* the preferred one first */
    uint64_t bytes[BMC_KIT_FORMATS];   /* of each */
    size_t table_count;
    bmc_partition partition;
    bool leaves_space;
    bmc_face_rules rules;
    bmc_writer sheet, page;
    bool is_planning;
    bmc_map findings; /* those passed on so far */
} kit;

static uint32_t largest_ppem(const kit *k, bmc_table table)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < k->request.choice->strikes.count; i++) {
        const bmc_chosen_strike *strike = &k->request.choice->strikes.items[i];
        largest = strike->table == table ? BMC_MAX(largest, strike->ppem_y) : largest;
    }
    return largest;
}

/* Chromium rounds each advance of CBDT to a pixel of the strike, which adds up along a line of
 * lettering unless it is corrected. sbix is also better with a strike too large for CBDT. */
static bool prefers_sbix(const kit *k)
{
    const bmc_font *font = k->request.font;
    bool is_rounded = !font->decided->corrects_advances && !bmc_is_mostly_emoji(font) &&
                      bmc_has_positioning(font) && !font->settings->base;
    return is_rounded || largest_ppem(k, BMC_TABLE_SBIX) > largest_ppem(k, BMC_TABLE_CBDT);
}

/* Chromium on a Mac reads CBDT itself, but leaves sbix to CoreText. Beside outlines SVG comes
 * first, since with either of the others WebKitGTK draws no letters. */
static void order_tables(kit *k)
{
    static const bmc_table orders[2][2][BMC_KIT_FORMATS] = {
        {{BMC_TABLE_CBDT, BMC_TABLE_SBIX, BMC_TABLE_SVG},
         {BMC_TABLE_SVG, BMC_TABLE_CBDT, BMC_TABLE_SBIX}},
        {{BMC_TABLE_SBIX, BMC_TABLE_CBDT, BMC_TABLE_SVG},
         {BMC_TABLE_SVG, BMC_TABLE_SBIX, BMC_TABLE_CBDT}}};
    const bmc_decisions *decided = k->request.font->decided;
    const bmc_table *order = orders[prefers_sbix(k)][decided->has_outlines];
    for (size_t i = 0; i < BMC_KIT_FORMATS; i++)
        if (decided->tables & order[i])
            k->tables[k->table_count++] = order[i];
}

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

static bool is_sliced(const kit *k)
{
    return k->partition.slice_count > 1;
}

/* A whole font with outlines has one rule, without a range. */
static bool claims_all_text(const kit *k)
{
    return k->request.font->decided->has_outlines && !is_sliced(k);
}

/* Writes `font` in the format of that index, and adds it to the rule. `run` holds its plan. */
static bmc_status add_font(kit *k, bmc_run *run, const bmc_font *font, uint32_t slice,
                           size_t format, bmc_face_rule *rule)
{
    bmc_arena *arena = &k->run->arena;
    bmc_kit_font *file = BMC_NEW(arena, bmc_kit_font, 1);
    if (!file)
        return BMC_ERR_MEMORY;
    file->table = k->tables[format];
    rule->fonts[rule->font_count++] = file;
    BMC_TRY(bmc_kit_font_name(arena, &k->names, is_sliced(k) ? slice + 1 : 0, file));
    bmc_font_product product = {.path = file->path,
                                .is_one_of_many = true,
                                .is_one_of_hundreds = k->partition.slice_count > FEW_SLICES};
    bmc_plan_request request = k->request;
    bmc_strike_choice choice = *request.choice;
    BMC_TRY(bmc_choice_follow_cut(&run->arena, k->request.font, font, &choice));
    request.choice = &choice;
    request.font = font;
    request.only_table = file->table;
    k->is_planning = true;
    BMC_TRY(bmc_plan_build(run, &request, &product.plan));
    k->is_planning = false;
    BMC_TRY(bmc_products_add_font(k->products, run, &product));
    k->bytes[format] += product.size;
    return bmc_kit_font_record(arena, product.plan, file);
}

static bmc_status add_rule(kit *k, bmc_face_rule rule)
{
    return BMC_APPEND(&k->run->arena, &k->rules, rule);
}

/* A space that the planner adds is in every slice, and the last rule claims it. */
static bmc_status claim_text(kit *k, const bmc_font *font, uint32_t slice, bmc_face_rule *rule)
{
    const bmc_font *whole = k->request.font;
    if (claims_all_text(k))
        return BMC_OK;
    bool adds_space = whole->info.space_width.set && slice + 1 == k->partition.slice_count &&
                      bmc_font_find_character(whole, ' ') == BMC_NONE;
    return bmc_kit_ranges(&k->run->arena, font, k->leaves_space, adds_space, &rule->ranges);
}

static bmc_status take_slice(kit *k, bmc_run *run, bmc_slice slice, bmc_font *font)
{
    BMC_TRY(bmc_slice_font(&run->arena, k->request.font, slice, font));
    return font->decided->cuts && font->mappings.count ? bmc_font_cut(run, font) : BMC_OK;
}

/* The preferred format has the texts that Chromium gets from this slice. If those are more than
 * other browsers get, a second rule offers it to Chromium alone, with a wider range. */
static bmc_status add_slice(kit *k, bmc_run *run, uint32_t number)
{
    const bmc_font *whole = k->request.font;
    bmc_font usual = *whole, chromium = *whole;
    if (is_sliced(k)) {
        BMC_TRY(take_slice(k, run, (bmc_slice){&k->partition, number, false}, &usual));
        BMC_TRY(take_slice(k, run, (bmc_slice){&k->partition, number, true}, &chromium));
    }
    bmc_face_rule rule = {0};
    if (chromium.mappings.count || !is_sliced(k))
        BMC_TRY(add_font(k, run, &chromium, number, 0, &rule));
    bmc_face_rule wider = rule;
    wider.is_for_chromium_only = true;
    if (usual.mappings.count || !is_sliced(k)) {
        for (size_t format = 1; format < k->table_count; format++)
            BMC_TRY(add_font(k, run, &usual, number, format, &rule));
        BMC_TRY(claim_text(k, &usual, number, &rule));
        BMC_TRY(add_rule(k, rule));
    }
    if (chromium.mappings.count <= usual.mappings.count)
        return BMC_OK;
    BMC_TRY(claim_text(k, &chromium, number, &wider));
    return add_rule(k, wider);
}

static bmc_status add_to_digest(void *user, bmc_bytes piece)
{
    uint32_t *digest = user;
    if (piece.size)
        *digest = (uint32_t)crc32_z(*digest, piece.data, piece.size);
    return BMC_OK;
}

/* The whole font and the partition settle all that is in the slices. */
static bmc_status find_digest(kit *k)
{
    uint32_t *digest = &k->names.digest;
    for (size_t i = 0; i < 2 * k->whole->text_count; i++) {
        uint32_t slice =
            bmc_partition_slice_of(&k->partition, k->whole->texts[i / 2].source->sequence, i % 2);
        add_to_digest(digest, (bmc_bytes){&(uint8_t){(uint8_t)slice}, 1});
    }
    bmc_sfnt sfnt = {.run = k->run};
    bmc_status status = bmc_serialize(k->whole, &sfnt);
    if (status == BMC_OK)
        status = bmc_sfnt_write(&sfnt, add_to_digest, digest);
    bmc_sfnt_release(&sfnt);
    return status;
}

static void note_large_kit(const kit *k)
{
    const bmc_font *font = k->request.font;
    if (k->bytes[0] > BYTES_WORTH_SLICING && !font->settings->slices.set &&
        !font->decided->has_outlines && (!font->decided->cuts || bmc_is_mostly_emoji(font)))
        bmc_note(&k->run->log, BMC_IN_FILE(k->path), "kit-unsliced",
                 "a page that uses any of this font downloads all %s bytes of it; with --slices "
                 "auto it fetches only the parts that it needs",
                 bmc_grouped(k->bytes[0]).text);
}

static bmc_status add_picture_fonts(kit *k)
{
    uint32_t wanted = k->request.font->decided->slices;
    order_tables(k);
    k->leaves_space = bmc_kit_leaves_space(k->request.font);
    k->names.has_digest_in_names = wanted == BMC_AUTO;
    if (wanted > 1)
        BMC_TRY(bmc_partition_plan(k->run, k->whole, wanted, &k->partition));
    if (is_sliced(k))
        BMC_TRY(find_digest(k));
    for (uint32_t i = 0; i < k->partition.slice_count; i++) {
        bmc_run run = *k->run;
        run.arena = (bmc_arena){0};
        run.log = (bmc_log){.handler = pass_on, .user = k};
        bmc_status status = add_slice(k, &run, i);
        bmc_arena_release(&run.arena);
        BMC_TRY(status);
    }
    note_large_kit(k);
    return bmc_prove_style_sheet(k->run, k->whole, &k->rules);
}

static bmc_status add_outline_font(kit *k)
{
    bmc_kit_font *file = BMC_NEW(&k->run->arena, bmc_kit_font, 1);
    bmc_font_product font = {k->whole,
                             .path = bmc_arena_format(&k->run->arena, "%s.woff2", k->names.stem)};
    BMC_TRY(file && font.path ? bmc_products_add_font(k->products, k->run, &font) : BMC_ERR_MEMORY);
    k->bytes[0] = font.size;
    *file = (bmc_kit_font){.path = font.path, .query = ""};
    return add_rule(k, (bmc_face_rule){.fonts = {file}, .font_count = 1});
}

/* The style sheet goes last, so that all it names is in place before it. */
static bmc_status add_files(kit *k)
{
    const bmc_font *font = k->request.font;
    const char *page_path = bmc_arena_format(&k->run->arena, "%s-demo.html", k->names.stem);
    BMC_TRY(page_path ? bmc_plan_build(k->run, &k->request, &k->whole) : BMC_ERR_MEMORY);
    bmc_products_count(k->products, k->whole);
    bool has_pictures = !font->decided->traces && k->whole->table_count;
    BMC_TRY(has_pictures ? add_picture_fonts(k) : add_outline_font(k));
    bmc_budget_check(&k->run->log, k->path, "the kit's largest format takes",
                     BMC_MAX(k->bytes[0], BMC_MAX(k->bytes[1], k->bytes[2])),
                     font->settings->max_size);
    BMC_TRY(bmc_log_verdict(&k->run->log));
    BMC_TRY(bmc_kit_find_earlier_slices(&k->run->arena, &k->names, k->path, &k->products->earlier));
    bmc_demo_page_write(&k->page, font, bmc_font_family(font), k->path,
                        k->whole->traced ? k->whole->traced->ppem_y : 0);
    bmc_style_sheet_write(&k->sheet, bmc_font_family(font), &k->whole->face, &k->rules);
    BMC_TRY(bmc_products_add_text(k->products, page_path, &k->page));
    return bmc_products_add_text(k->products, k->path, &k->sheet);
}

bmc_status bmc_web_kit_write(bmc_products *products, const bmc_font *font,
                             const bmc_strike_choice *choice, const char *path)
{
    bmc_run *run = products->run;
    kit k = {products,
             run,
             path,
             .names.stem =
                 bmc_arena_text(&run->arena, path, (size_t)(bmc_path_extension(path) - path)),
             .request = {.font = font, .choice = choice},
             .partition.slice_count = 1};
    k.request.rendered = &k.rendered;
    bmc_status status = k.names.stem ? add_files(&k) : BMC_ERR_MEMORY;
    bmc_writer_release(&k.sheet);
    bmc_writer_release(&k.page);
    return status;
}
