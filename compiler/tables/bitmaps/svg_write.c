/* https://learn.microsoft.com/typography/opentype/spec/svg */
#include <libdeflate.h>

#include "sfnt/fields.h"
#include "tables/bitmaps/svg_document.h"
#include "tables/writers.h"

/* Base64 of a PNG has few repeats to search for; nearly all the gain is from Huffman codes. */
enum { GZIP_LEVEL = 1 };

typedef struct svg_writer {
    bmc_run *run;
    const bmc_planned_strike *strike;
    const bmc_svg_record *records;
    uint32_t units_per_em;
    size_t *entry_of; /* by bitmap, where its entry in the list of documents stands */
    struct libdeflate_compressor *gzip; /* NULL for plain documents */
    bmc_writer *w, file, plain;
} svg_writer;

static bmc_status write_picture(svg_writer *s, size_t index, bmc_writer *w)
{
    const bmc_placed_bitmap *placed = &s->strike->bitmaps[index];
    bmc_svg_image image = {placed->glyph, s->strike->ppem_y, placed->metrics,
                           .is_in_defs = s->records[index].next_copy != 0};
    bmc_bytes png;
    BMC_TRY(bmc_store_get(s->run->store, placed->payload, &s->file, &png));
    bmc_svg_write_image(w, &image, s->units_per_em, png, s->records[index].shift);
    if (image.is_in_defs)
        bmc_svg_write_copy(w, placed->glyph, placed->glyph);
    for (uint32_t i = s->records[index].next_copy; i; i = s->records[i].next_copy)
        bmc_svg_write_copy(w, s->strike->bitmaps[i].glyph, placed->glyph);
    return w->status;
}

static bmc_status write_document(svg_writer *s, size_t first, bmc_writer *w)
{
    bmc_svg_write_start(w);
    for (size_t i = first; i < s->strike->bitmap_count; i++) {
        if (s->records[i].original != i)
            continue;
        if (s->records[i].document != first)
            break;
        BMC_TRY(write_picture(s, i, w));
    }
    bmc_svg_write_end(w);
    return w->status;
}

static bmc_status write_gzipped(svg_writer *s, size_t index)
{
    s->plain.size = 0;
    BMC_TRY(write_document(s, index, &s->plain));
    size_t room = libdeflate_gzip_compress_bound(s->gzip, s->plain.size);
    uint8_t *packed = bmc_writer_extend(s->w, room);
    if (packed)
        s->w->size -=
            room - libdeflate_gzip_compress(s->gzip, s->plain.data, s->plain.size, packed, room);
    return s->w->status;
}

static bmc_status write_record(svg_writer *s, size_t index)
{
    bmc_writer *w = s->w;
    const bmc_svg_record *planned = &s->records[index];
    size_t record = s->entry_of[index] =
        index == 0 ? BMC_SVG_HEADER_BYTES + 2
                   : s->entry_of[index - 1] + (planned->extends_entry ? 0 : BMC_SVG_RECORD_BYTES);
    size_t start = w->size, first = s->entry_of[planned->document];
    if (!planned->extends_entry)
        bmc_patch_u16(w, record, s->strike->bitmaps[index].glyph);
    bmc_patch_u16(w, record + 2, s->strike->bitmaps[index].glyph);
    if (planned->document != index) {
        bmc_patch_u32(w, record + 4, bmc_u32_at(bmc_writer_content(w), first + 4));
        bmc_patch_u32(w, record + 8, bmc_u32_at(bmc_writer_content(w), first + 8));
        return w->status;
    }
    BMC_TRY(s->gzip ? write_gzipped(s, index) : write_document(s, index, w));
    if (w->size >= BMC_MAX_FONT_BYTES)
        return bmc_error(&s->run->log, BMC_NOWHERE, "font-too-large",
                         "SVG would be above the format's limit of 4 GiB; use a smaller strike or "
                         "--optimize lossy");
    bmc_patch_u32(w, record + 4, (int64_t)(start - BMC_SVG_HEADER_BYTES));
    bmc_patch_u32(w, record + 8, (int64_t)(w->size - start));
    return bmc_run_poll(s->run);
}

bmc_status bmc_svg_write(const bmc_plan *plan, const bmc_planned_table *table, bmc_sfnt *sfnt)
{
    size_t count = table->strikes->bitmap_count;
    if (count == 0)
        return BMC_OK;
    svg_writer s = {sfnt->run, table->strikes, table->svg.records,
                    (uint32_t)plan->face.units_per_em, .w = bmc_sfnt_add_plain(sfnt, "SVG ")};
    s.entry_of = BMC_NEW(&sfnt->run->arena, size_t, count);
    if (!s.entry_of ||
        (table->svg.is_gzipped && !(s.gzip = libdeflate_alloc_compressor(GZIP_LEVEL))))
        return BMC_ERR_MEMORY;
    bmc_write_u16(s.w, 0);                    /* version */
    bmc_write_u32(s.w, BMC_SVG_HEADER_BYTES); /* svgDocumentListOffset */
    bmc_write_u32(s.w, 0);                    /* reserved */
    bmc_write_u16(s.w, table->svg.entry_count);
    bmc_write_zeros(s.w, (size_t)BMC_SVG_RECORD_BYTES * table->svg.entry_count);
    bmc_status status = s.w->status;
    for (size_t i = 0; i < count && status == BMC_OK; i++)
        status = write_record(&s, i);
    libdeflate_free_compressor(s.gzip);
    bmc_writer_release(&s.file);
    bmc_writer_release(&s.plain);
    return status;
}
