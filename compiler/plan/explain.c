#include <inttypes.h>

#include "plan/layout/result.h"
#include "plan/planner.h"

static void explain_sbix(const bmc_plan *plan, const bmc_sbix_layout *layout, bmc_writer *text)
{
    bmc_write_format(text, "sbix: %" PRIu64 " bytes\n", layout->size);
    for (size_t i = 0; i < layout->strikes.count; i++) {
        const bmc_sbix_strike *strike = &layout->strikes.items[i];
        bmc_write_format(text, "  strike %u ppem, %u ppi: %zu records, %" PRIu64 " bytes\n",
                         strike->ppem, strike->ppi, strike->record_count, strike->size);
    }
    if (plan->sbix_dupes)
        bmc_write_format(text,
                         "  %u repeated images became 'dupe' records: saved %" PRIu64 " bytes\n",
                         plan->sbix_dupes, plan->bytes_saved_by_dupes);
}

static void explain_svg(const bmc_plan *plan, const bmc_planned_table *table, bmc_writer *text)
{
    bmc_write_format(text, "SVG: %zu pictures of %u ppem, in %s documents\n",
                     table->strikes->bitmap_count, table->strikes->ppem_y,
                     table->svg.is_gzipped ? "gzipped" : "plain");
    if (plan->bytes_saved_by_documents)
        bmc_write_format(text, "  repeated pictures share a document: saved %" PRIu64 " bytes\n",
                         plan->bytes_saved_by_documents);
}

static void explain_ligatures(const bmc_ligature_plan *plan, bmc_writer *text)
{
    if (plan->lookups.count == 0)
        return;
    const bmc_ligature_lookup *sequences = &plan->lookups.items[0];
    size_t count = 0;
    for (size_t i = 0; i < sequences->count; i++)
        count += sequences->items[i].count;
    bmc_write_format(text, "GSUB: %zu ligatures in %zu subtable%s%s\n", count, sequences->count,
                     sequences->count == 1 ? "" : "s",
                     plan->lookups.count > 1 ? ", and lookups for unknown flags" : "");
}

static void explain_tracing(const bmc_plan *plan, bmc_writer *text)
{
    uint32_t outlines = 0, shared = 0;
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        outlines += plan->outlines[id].contours.point_count > 0;
        shared += plan->outlines[id].component != NULL;
    }
    bmc_write_format(text,
                     "glyf: %u outlines traced from the %u ppem strike, at %u units to the pixel; "
                     "%u of them refer to an equal one\n",
                     outlines, plan->traced->ppem_y,
                     (uint32_t)plan->face.units_per_em / plan->traced->ppem_y, shared);
}

void bmc_plan_explain(const bmc_plan *plan, bmc_writer *text)
{
    bmc_write_format(text, "glyphs: %u; line from %d to %d in an em of %d units\n",
                     plan->glyph_count, plan->face.descender, plan->face.ascender,
                     plan->face.units_per_em);
    if (plan->merged_glyphs)
        bmc_write_format(text,
                         "  %u identical glyphs merged into others: saved %" PRIu64 " bytes\n",
                         plan->merged_glyphs, plan->bytes_saved_by_merging);
    if (plan->grouped_glyphs)
        bmc_write_format(text, "  %u glyphs ordered by shape, so that runs can share metrics\n",
                         plan->grouped_glyphs);
    if (plan->bytes_saved_by_images)
        bmc_write_format(text, "images: optimizing saved %" PRIu64 " bytes\n",
                         plan->bytes_saved_by_images);
    explain_ligatures(&plan->ligatures, text);
    if (plan->traced)
        explain_tracing(plan, text);
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++) {
        if (t->layout)
            bmc_layout_explain(t->layout, plan->glyph_names, text);
        else if (t->table == BMC_TABLE_SVG)
            explain_svg(plan, t, text);
        else
            explain_sbix(plan, &t->sbix, text);
    }
}

uint64_t bmc_plan_bytes_saved(const bmc_plan *plan)
{
    uint64_t saved = plan->bytes_saved_by_images + plan->bytes_saved_by_merging +
                     plan->bytes_saved_by_dupes + plan->bytes_saved_by_documents;
    for (size_t i = 0; i < plan->table_count; i++)
        saved += plan->tables[i].layout ? plan->tables[i].layout->shared_bytes : 0;
    return saved;
}
