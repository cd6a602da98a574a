/* https://learn.microsoft.com/typography/opentype/spec/svg */
#include <libdeflate.h>

#include "sfnt/fields.h"
#include "tables/bitmaps/svg_document.h"
#include "tables/bitmaps/walk.h"

/* How far documents may expand, by gzip or by overlapping. */
enum { FREE_TEXT_BYTES = 16 << 20, TEXT_BYTES_PER_TABLE_BYTE = 100 };

typedef struct document {
    uint32_t offset, size; /* its key */
} document;

typedef struct image_element {
    const document *document;
    bmc_metrics metrics;
    const bmc_stored_picture *picture;
} image_element;

typedef struct svg_walker {
    bmc_walk *walk;
    bmc_reader list;
    uint32_t units_per_em;
    uint64_t text_left;
    document *documents;
    uint32_t document_count;
    bmc_map document_by_key;
    const image_element **drawn_by; /* by glyph */
    struct libdeflate_decompressor *gunzip;
    bmc_writer text, png;
    bool is_foreign;
    uint32_t record;
    /* The first fault, which counts only if the table turns out to hold pictures. */
    const char *fault_code, *fault;
    uint32_t faulty_record;
} svg_walker;

static bmc_status fail(svg_walker *s, const char *code, const char *fault)
{
    if (!s->fault) {
        s->fault_code = code;
        s->fault = fault;
        s->faulty_record = s->record;
    }
    return BMC_ERR_INPUT;
}

static bmc_status unpack(svg_walker *s, bmc_bytes *content)
{
    bool is_gzipped = bmc_u16_at(*content, 0) == 0x1F8B;
    size_t size =
        is_gzipped ? __builtin_bswap32(bmc_u32_at(*content, content->size - 4)) : content->size;
    if (size > s->text_left)
        return fail(s, "font-expands", "expands far beyond the size of the table");
    s->text_left -= size;
    if (!is_gzipped)
        return BMC_OK;
    s->text.size = 0;
    uint8_t *text = bmc_writer_extend(&s->text, size + 1);
    if (!text)
        return BMC_ERR_MEMORY;
    if (libdeflate_gzip_decompress(s->gunzip, content->data, content->size, text, size, NULL))
        return fail(s, "table-damaged", "has damaged gzip data");
    *content = (bmc_bytes){text, size};
    return BMC_OK;
}

/* The store knows the pictures of a font that is being built, which spares inflating them again. */
static bmc_status keep_picture(svg_walker *s, bmc_bytes base64, const bmc_stored_picture **picture)
{
    bmc_run *run = s->walk->run;
    BMC_TRY(bmc_svg_decode_png(base64, &s->png));
    bmc_stored_picture wanted = {.kind = BMC_IMAGE_PNG};
    if (s->walk->file->is_being_built)
        BMC_TRY(bmc_store_put(run->store, bmc_writer_content(&s->png), &wanted.payload));
    else
        wanted.bytes =
            (bmc_bytes){bmc_arena_copy(&run->arena, s->png.data, s->png.size), s->png.size};
    if (!wanted.payload && !wanted.bytes.data)
        return BMC_ERR_MEMORY;
    return bmc_walk_new_picture(s->walk, wanted, picture);
}

static void mark_drawn(svg_walker *s, uint32_t glyph, const image_element *element)
{
    if (glyph < s->walk->glyph_count)
        s->drawn_by[glyph] = element;
}

static bmc_status read_image(svg_walker *s, const document *d, bmc_reader *r)
{
    bmc_planned_strike *strike = &s->walk->strike->content;
    bmc_svg_image image;
    bmc_bytes base64;
    s->is_foreign = !bmc_svg_read_image(r, s->units_per_em, &image, &base64) ||
                    (strike->ppem_y && image.ppem != strike->ppem_y);
    if (s->is_foreign)
        return BMC_OK;
    strike->ppem_x = strike->ppem_y = image.ppem;
    image_element *element = BMC_NEW(s->walk->arena, image_element, 1);
    if (!element)
        return BMC_ERR_MEMORY;
    *element = (image_element){d, .metrics = image.metrics};
    if (!image.is_in_defs)
        mark_drawn(s, image.glyph, element);
    for (uint32_t glyph; bmc_svg_read_copy(r, &image, &glyph);)
        mark_drawn(s, glyph, element);
    return keep_picture(s, base64, &element->picture);
}

static bmc_status read_document(svg_walker *s, const document *d)
{
    bmc_reader r = bmc_reader_slice(&s->list, d->offset, d->size);
    if (r.failed)
        return fail(s, "offset-out-of-bounds", "does not fit in the table");
    bmc_bytes content = {r.data, r.size};
    BMC_TRY(unpack(s, &content));
    r = bmc_reader_of(content);
    s->is_foreign = !bmc_svg_read_start(&r);
    for (bool has_more = true; has_more && !s->is_foreign; has_more = !bmc_svg_read_end(&r))
        BMC_TRY(read_image(s, d, &r));
    return BMC_OK;
}

static bmc_status add_glyph(svg_walker *s, uint32_t glyph, const document *d)
{
    const bmc_planned_strike *strike = &s->walk->strike->content;
    if (glyph >= s->walk->glyph_count)
        return fail(s, "glyph-count", "is for a glyph beyond the font's last");
    if (strike->bitmap_count && glyph <= strike->bitmaps[strike->bitmap_count - 1].glyph)
        return fail(s, "table-damaged", "is out of order, so readers may not find it");
    const image_element *element = s->drawn_by[glyph];
    if (!element || element->document != d)
        return fail(s, "table-damaged", "has no element with its glyph's ID, so it draws blank");
    bmc_placed_bitmap *placed;
    bmc_stored_record *record;
    BMC_TRY(bmc_walk_add_bitmap(s->walk, glyph, &placed, &record));
    placed->metrics = element->metrics;
    placed->image_kind = BMC_IMAGE_PNG;
    record->picture = element->picture;
    return BMC_OK;
}

static bmc_status read_record(svg_walker *s)
{
    uint32_t first = bmc_read_u16(&s->list), last = bmc_read_u16(&s->list);
    document *d = &s->documents[s->document_count];
    d->offset = bmc_read_u32(&s->list);
    d->size = bmc_read_u32(&s->list);
    uint32_t index = s->document_count;
    BMC_TRY(bmc_map_intern(s->walk->arena, &s->document_by_key, d, 2 * sizeof(uint32_t), &index));
    if (index == s->document_count)
        BMC_TRY(read_document(s, &s->documents[s->document_count++]));
    for (uint32_t glyph = first; glyph <= last && !s->is_foreign; glyph++)
        BMC_TRY(add_glyph(s, glyph, &s->documents[index]));
    return BMC_OK;
}

static bmc_status read_records(svg_walker *s, uint32_t count, bool *holds_pictures)
{
    bmc_walk *walk = s->walk;
    BMC_TRY(bmc_walk_add_strikes(walk, 1));
    walk->strike = walk->table->strikes;
    BMC_TRY(bmc_walk_reserve_bitmaps(walk, walk->glyph_count));
    for (; s->record < count && !s->is_foreign; s->record++)
        BMC_GATHER(read_record(s));
    walk->strike->content.depth = 32;
    *holds_pictures = !s->is_foreign && walk->table->pictures.count;
    if (*holds_pictures && s->fault)
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, bmc_walk_place(walk, "SVG"), s->fault_code,
                     "the document of record %u %s; get a sound copy", s->faulty_record, s->fault);
    return BMC_OK;
}

bmc_status bmc_svg_walk(bmc_walk *walk, bool *holds_pictures)
{
    *holds_pictures = false;
    bmc_reader table = bmc_reader_of(walk->data->content);
    uint16_t version = bmc_read_u16(&table);
    svg_walker s = {
        walk, bmc_reader_from(&table, bmc_read_u32(&table)),
        bmc_u16_at(bmc_font_file_table(walk->file, bmc_tag("head")), BMC_HEAD_UNITS_PER_EM),
        .text_left = FREE_TEXT_BYTES + (uint64_t)table.size * TEXT_BYTES_PER_TABLE_BYTE};
    uint32_t count = bmc_read_u16(&s.list);
    if (version != 0 || count == 0 || !bmc_reader_expect(&s.list, count, BMC_SVG_RECORD_BYTES))
        return BMC_OK;
    s.documents = BMC_NEW(walk->arena, document, count);
    s.drawn_by = BMC_NEW(walk->arena, const image_element *, walk->glyph_count);
    s.gunzip = libdeflate_alloc_decompressor();
    bmc_status status = s.documents && s.drawn_by && s.gunzip
                            ? read_records(&s, count, holds_pictures)
                            : BMC_ERR_MEMORY;
    walk->strike = NULL;
    libdeflate_free_decompressor(s.gunzip);
    bmc_writer_release(&s.text);
    bmc_writer_release(&s.png);
    return status;
}
