#include "products.h"

#include <inttypes.h>
#include <string.h>

#include "plan/planner.h"
#include "sfnt/woff.h"
#include "sfnt/woff2/woff2.h"
#include "support/path.h"
#include "tables/writers.h"
#include "verify/proof.h"

void bmc_products_count(bmc_products *products, const bmc_plan *plan)
{
    bmc_summary *summary = products->summary;
    products->run->facts |= bmc_plan_facts(plan);
    summary->glyphs = BMC_MAX(summary->glyphs, plan->glyph_count);
    summary->bytes_saved += bmc_plan_bytes_saved(plan);
    for (size_t i = 0; i < plan->table_count; i++)
        summary->strikes += (uint32_t)plan->tables[i].strike_count;
}

void bmc_budget_check(bmc_log *log, const char *path, const char *what, uint64_t size,
                      uint64_t budget)
{
    if (budget && size > budget)
        bmc_error(log, BMC_IN_FILE(path), "over-budget",
                  "%s %" PRIu64 " bytes, %" PRIu64 " more than its budget of %" PRIu64
                  "; try --optimize lossy, a lower --quality, fewer strikes or a subset",
                  what, size, size - budget, budget);
}

static bmc_status open_file(bmc_products *products, const char *path, bmc_output **output)
{
    *output = BMC_NEW(&products->run->arena, bmc_output, 1);
    bmc_output **entry = *output ? BMC_PUSH(&products->run->arena, &products->files) : NULL;
    if (!entry)
        return BMC_ERR_MEMORY;
    *entry = *output;
    return bmc_output_open(*output, products->run, path);
}

bmc_status bmc_products_add_text(bmc_products *products, const char *path, const bmc_writer *text)
{
    BMC_TRY(text->status);
    products->summary->files++;
    products->summary->bytes += text->size;
    bmc_output *output;
    BMC_TRY(open_file(products, path, &output));
    BMC_TRY(bmc_output_write(output, bmc_writer_content(text)));
    return bmc_output_seal(output);
}

static bmc_status explain(bmc_run *run, const bmc_font_product *font)
{
    bmc_writer text = {0};
    if (font->is_one_of_many)
        bmc_write_format(&text, "%s\n", font->path);
    bmc_plan_explain(font->plan, &text);
    return bmc_run_print(run, &text);
}

static bmc_woff2_pace pace_for(const bmc_font_product *font)
{
    if (font->plan->font->settings->effort == BMC_EFFORT_MAX)
        return BMC_WOFF2_PATIENT;
    return font->is_one_of_hundreds ? BMC_WOFF2_HURRIED : BMC_WOFF2_USUAL;
}

static bmc_status pack_for_web(const bmc_font_product *font, bmc_sfnt *sfnt, bmc_writer *packed)
{
    bmc_container container = font->plan->font->decided->container;
    bmc_writer plain = {0};
    bmc_status status = bmc_sfnt_write(sfnt, bmc_writer_sink, &plain);
    bmc_bytes content = bmc_writer_content(&plain);
    if (status == BMC_OK)
        status = container == BMC_CONTAINER_WOFF
                     ? bmc_woff_encode(sfnt->run, content, packed)
                     : bmc_woff2_encode(sfnt->run, content, pace_for(font), packed);
    if (status == BMC_OK)
        status = bmc_prove_web_font(sfnt->run, content, bmc_writer_content(packed));
    bmc_writer_release(&plain);
    return status;
}

/* Readers choose among bitmap fonts of one name by their sizes, but outlines serve every size. */
static bmc_status check_member_name(bmc_products *products, const bmc_plan *plan)
{
    enum { POSTSCRIPT_NAME = 6 };
    const char *name = NULL;
    for (size_t i = 0; i < plan->face.names.count; i++)
        if (plan->face.names.items[i].id == POSTSCRIPT_NAME)
            name = plan->face.names.items[i].text;
    if (!name || !(plan->traced || plan->font->decided->has_outlines))
        return BMC_OK;
    for (size_t i = 0; i < products->scalable_names.count; i++) {
        if (strcmp(products->scalable_names.items[i], name) != 0)
            continue;
        bmc_warn(&products->run->log, plan->font->info.place, "names-collide",
                 "an earlier font of the collection is also %s, so programs cannot choose this "
                 "one; give it another family or style",
                 name);
        return BMC_OK;
    }
    return bmc_strings_add(&products->run->arena, &products->scalable_names, name);
}

/* Counts a file of fonts that is about to be written, unless something speaks against it. */
static bmc_status admit(bmc_products *products, const char *path, uint64_t size, uint64_t budget)
{
    bmc_budget_check(&products->run->log, path, "the font takes", size, budget);
    BMC_TRY(bmc_log_verdict(&products->run->log));
    products->summary->files++;
    products->summary->bytes += size;
    return BMC_OK;
}

/* `sfnt` and `packed` are empty. */
static bmc_status write_font(bmc_products *products, bmc_font_product *font, bmc_sfnt *sfnt,
                             bmc_writer *packed)
{
    const bmc_decisions *decided = font->plan->font->decided;
    BMC_TRY(bmc_serialize(font->plan, sfnt));
    BMC_TRY(bmc_sfnt_measure(sfnt, &font->size));
    BMC_TRY(bmc_prove_font(font->plan, sfnt, font->size));
    if (decided->container == BMC_CONTAINER_COLLECTION) {
        BMC_TRY(check_member_name(products, font->plan));
        return bmc_collection_add(&products->collection, sfnt);
    }
    if (decided->is_for_browsers) {
        BMC_TRY(pack_for_web(font, sfnt, packed));
        font->size = packed->size;
    }
    BMC_TRY(admit(products, font->path, font->size, font->budget));
    if (!font->path)
        return bmc_sfnt_write(sfnt, bmc_writer_sink, products->memory);
    bmc_output *output;
    BMC_TRY(open_file(products, font->path, &output));
    BMC_TRY(packed->size ? bmc_output_write(output, bmc_writer_content(packed))
                         : bmc_sfnt_write(sfnt, bmc_output_write, output));
    return bmc_output_seal(output);
}

bmc_status bmc_products_add_collection(bmc_products *products, const char *path, uint64_t budget)
{
    uint64_t size;
    BMC_TRY(bmc_collection_measure(&products->collection, &size));
    BMC_TRY(admit(products, path, size, budget));
    bmc_output *output;
    BMC_TRY(open_file(products, path, &output));
    BMC_TRY(bmc_collection_write(&products->collection, bmc_output_write, output));
    return bmc_output_seal(output);
}

bmc_status bmc_products_add_font(bmc_products *products, bmc_run *run, bmc_font_product *font)
{
    if (font->plan->font->settings->explain)
        BMC_TRY(explain(products->run, font));
    bmc_sfnt sfnt = {.run = run};
    bmc_writer packed = {0};
    bmc_status status = write_font(products, font, &sfnt, &packed);
    bmc_writer_release(&packed);
    bmc_sfnt_release(&sfnt);
    return status;
}

static bool is_in_use(const bmc_products *products, const char *path)
{
    for (size_t i = 0; i < products->files.count; i++)
        if (strcmp(products->files.items[i]->path, path) == 0)
            return true;
    const bmc_strings *inputs = &products->run->dependencies;
    for (size_t i = 0; i < inputs->count; i++)
        if (strcmp(bmc_path_name(inputs->items[i]), bmc_path_name(path)) == 0)
            return true;
    return false;
}

bmc_status bmc_products_close(bmc_products *products, bmc_status status)
{
    bmc_collection_release(&products->collection);
    for (size_t i = 0; i < products->files.count; i++)
        status = bmc_output_close(products->files.items[i], status);
    for (size_t i = 0; i < products->earlier.count && status == BMC_OK; i++)
        if (!is_in_use(products, products->earlier.items[i]))
            bmc_file_remove(products->earlier.items[i]);
    return status;
}
