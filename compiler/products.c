#include "products.h"

#include <inttypes.h>

#include "plan/explain.h"
#include "sfnt/woff2/woff2.h"
#include "tables/serializer.h"
#include "verify/proof.h"
#include "verify/unused_settings.h"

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

static bmc_status encode_woff2(bmc_sfnt *sfnt, bmc_writer *woff2)
{
    bmc_writer plain = {0};
    bmc_status status = bmc_sfnt_write(sfnt, bmc_writer_sink, &plain);
    if (status == BMC_OK)
        status = bmc_woff2_encode(sfnt->run, bmc_writer_content(&plain), woff2);
    if (status == BMC_OK)
        status = bmc_prove_woff2(sfnt->run, bmc_writer_content(&plain), bmc_writer_content(woff2));
    bmc_writer_release(&plain);
    return status;
}

/* `sfnt` and `woff2` are empty. */
static bmc_status write_font(bmc_products *products, bmc_font_product *font, bmc_sfnt *sfnt,
                             bmc_writer *woff2)
{
    bool is_woff2 = font->plan->font->decided->container == BMC_CONTAINER_WOFF2;
    BMC_TRY(bmc_serialize(font->plan, sfnt));
    BMC_TRY(bmc_sfnt_measure(sfnt, &font->size));
    BMC_TRY(bmc_prove_font(font->plan, sfnt, font->size));
    if (is_woff2) {
        BMC_TRY(encode_woff2(sfnt, woff2));
        font->size = woff2->size;
    }
    bmc_budget_check(&products->run->log, font->path, "the font takes", font->size, font->budget);
    BMC_TRY(bmc_log_verdict(&products->run->log));
    products->summary->files++;
    products->summary->bytes += font->size;
    if (!font->path)
        return bmc_sfnt_write(sfnt, bmc_writer_sink, products->memory);
    bmc_output *output;
    BMC_TRY(open_file(products, font->path, &output));
    BMC_TRY(is_woff2 ? bmc_output_write(output, bmc_writer_content(woff2))
                     : bmc_sfnt_write(sfnt, bmc_output_write, output));
    return bmc_output_seal(output);
}

bmc_status bmc_products_add_font(bmc_products *products, bmc_run *run, bmc_font_product *font)
{
    if (font->plan->font->settings->explain)
        BMC_TRY(explain(products->run, font));
    bmc_sfnt sfnt = {.run = run};
    bmc_writer woff2 = {0};
    bmc_status status = write_font(products, font, &sfnt, &woff2);
    bmc_writer_release(&woff2);
    bmc_sfnt_release(&sfnt);
    return status;
}

bmc_status bmc_products_close(bmc_products *products, bmc_status status)
{
    for (size_t i = 0; i < products->files.count; i++)
        status = bmc_output_close(products->files.items[i], status);
    return status;
}
