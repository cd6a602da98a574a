/* https://learn.microsoft.com/typography/opentype/spec/svg */
#include "input/vector/svg_table.h"

#include "image/svg/scan.h"
#include "input/pixel/gzip.h"
#include "input/vector/markup.h"
#include "support/text.h"
#include "tables/reading.h"

#include <string.h>

/* How far the documents and their excerpts may expand, by gzip or by sharing. */
enum { FREE_TEXT_BYTES = 64 << 20, TEXT_BYTES_PER_TABLE_BYTE = 100 };

typedef struct record {
    uint32_t first, last, offset, size;
} record;

typedef struct table_reader {
    bmc_run *run;
    const bmc_font *font;
    const bmc_carried_table *table;
    const bmc_font_colours *palette;
    const bool *is_wanted;
    const bmc_payload **excerpts;
    bmc_reader list;
    uint64_t text_left;
    bmc_svg_source *source; /* the document in hand, or NULL until a glyph needs it */
    bmc_writer text, excerpt;
} table_reader;

static bmc_status spend(table_reader *t, size_t bytes)
{
    if (bytes > t->text_left)
        return bmc_table_expands(t->run, t->table);
    t->text_left -= bytes;
    return bmc_run_poll(t->run);
}

static bmc_status open_document(table_reader *t, record r)
{
    bmc_reader stored = bmc_reader_slice(&t->list, r.offset, r.size);
    if (stored.failed || r.size == 0)
        return bmc_table_damaged(t->run, t->table, "a document does not lie within it");
    bmc_bytes text = {stored.data, stored.size};
    if (bmc_gzip_recognize(text)) {
        t->text.size = 0;
        BMC_TRY(bmc_gzip_unpack(t->run, t->table->place.file, text,
                                BMC_MIN(t->text_left, BMC_MAX_SOURCE_BYTES), &t->text));
        text = bmc_writer_content(&t->text);
    }
    BMC_TRY(spend(t, text.size));
    bmc_image_fault fault;
    bmc_status status = bmc_svg_source_open(text, &t->source, &fault);
    if (status != BMC_ERR_INPUT)
        return status;
    return bmc_error(&t->run->log, t->table->place, fault.code, "the document of glyph %u %s",
                     r.first, fault.text);
}

static void write_css_colour(bmc_writer *w, bmc_rgba c)
{
    bmc_write_markup(w, "rgba(@,@,@,@);", (double[]){c.red, c.green, c.blue, c.alpha});
}

/* A drawing names the palette's entries as var(--color0) and so on. */
static void write_palette(const table_reader *t, bmc_writer *w)
{
    bmc_rgba colour;
    bmc_write_text(w, "<g style=\"");
    for (uint32_t entry = 0;
         entry != BMC_FOREGROUND_ENTRY && bmc_palette_colour(t->palette, entry, &colour); entry++) {
        bmc_write_format(w, "--color%u:", entry);
        write_css_colour(w, colour);
    }
    bmc_write_text(w, "\"/>");
}

static bmc_status read_glyph(table_reader *t, uint32_t glyph)
{
    bmc_writer *w = &t->excerpt;
    w->size = 0;
    bmc_write_text(w, "<g fill=\"currentColor\" style=\"color:");
    write_css_colour(w, t->palette->foreground);
    bmc_write_text(w, "\">");
    size_t start = w->size;
    BMC_TRY(
        bmc_svg_source_excerpt(t->source, glyph, (uint32_t)t->font->info.units_per_em.value, w));
    if (w->size == start) /* as in Firefox, its outline is drawn */
        return BMC_OK;
    if (bmc_bytes_contain(bmc_writer_content(w), "--color", strlen("--color")))
        write_palette(t, w);
    bmc_write_text(w, "</g>");
    BMC_TRY(w->status);
    BMC_TRY(spend(t, w->size));
    return bmc_store_put(t->run->store, bmc_writer_content(w), &t->excerpts[glyph]);
}

static int compare_documents(const void *a, const void *b)
{
    const record *x = a, *y = b;
    return x->offset != y->offset ? bmc_compare(x->offset, y->offset)
           : x->size != y->size   ? bmc_compare(x->size, y->size)
                                  : bmc_compare(x->first, y->first);
}

/* The records of one document stand together, so that it is parsed once. */
static bmc_status read_documents(table_reader *t, const record *records, uint32_t count)
{
    for (const record *r = records; r < records + count; r++) {
        if (r > records && (r->offset != r[-1].offset || r->size != r[-1].size)) {
            bmc_svg_source_close(t->source);
            t->source = NULL;
        }
        for (uint32_t glyph = r->first; glyph <= r->last && glyph < t->font->fixed_glyphs;
             glyph++) {
            if (!t->is_wanted[glyph])
                continue;
            BMC_TRY(t->source ? BMC_OK : open_document(t, *r));
            BMC_TRY(read_glyph(t, glyph));
        }
    }
    return BMC_OK;
}

static bmc_status read_records(table_reader *t)
{
    enum { RECORD_BYTES = 12 };
    uint32_t count = bmc_read_u16(&t->list);
    if (!bmc_reader_expect(&t->list, count, RECORD_BYTES) || t->list.size == t->table->content.size)
        return bmc_table_damaged(t->run, t->table, "its list of documents is cut short");
    record *records = BMC_NEW(&t->run->arena, record, count);
    if (!records)
        return BMC_ERR_MEMORY;
    for (record *r = records; r < records + count; r++) {
        r->first = bmc_read_u16(&t->list);
        r->last = bmc_read_u16(&t->list);
        r->offset = bmc_read_u32(&t->list);
        r->size = bmc_read_u32(&t->list);
        if (r->last < r->first || (r > records && r->first <= r[-1].last))
            return bmc_table_damaged(t->run, t->table, "its ranges of glyphs are out of order");
    }
    bmc_sort(records, count, sizeof *records, compare_documents);
    return read_documents(t, records, count);
}

bmc_status bmc_svg_table_read(bmc_run *run, const bmc_font *font, const bmc_font_colours *palette,
                              const bool *is_wanted, const bmc_payload **excerpts)
{
    enum { DOCUMENT_LIST = 2 };
    const bmc_carried_table *table = bmc_carried_named(font, "SVG ");
    if (!table)
        return BMC_OK;
    bmc_reader whole = bmc_reader_of(table->content);
    table_reader t = {run,
                      font,
                      table,
                      palette,
                      is_wanted,
                      excerpts,
                      bmc_reader_from(&whole, bmc_u32_at(table->content, DOCUMENT_LIST)),
                      .text_left =
                          FREE_TEXT_BYTES + (uint64_t)whole.size * TEXT_BYTES_PER_TABLE_BYTE};
    bmc_svg_scan_prepare();
    bmc_status status = read_records(&t);
    bmc_svg_source_close(t.source);
    bmc_writer_release(&t.text);
    bmc_writer_release(&t.excerpt);
    return status;
}
