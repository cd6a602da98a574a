/* https://learn.microsoft.com/typography/opentype/spec/colr
 * https://learn.microsoft.com/typography/opentype/spec/svg */
#include "tables/vector_colour.h"

#include "tables/reading.h"

enum { BASE_GLYPH_COUNT = 2, BASE_GLYPHS = 4, BASE_GLYPH_LIST = 14, DOCUMENT_LIST = 2 };

typedef struct record_list {
    const char *tag;
    size_t offset, count, record_size;
    size_t last_glyph; /* its place in a record, which starts with the first glyph */
} record_list;

/* Records are sorted by glyph, so none is marked twice. */
static void mark(const bmc_font *font, record_list list, uint32_t *tables)
{
    bmc_bytes table = bmc_carried_content(font, list.tag);
    size_t room = list.offset < table.size ? (table.size - list.offset) / list.record_size : 0;
    uint32_t glyph = 0;
    for (size_t i = 0; i < BMC_MIN(list.count, room); i++) {
        size_t at = list.offset + i * list.record_size;
        uint32_t end = BMC_MIN(bmc_u16_at(table, at + list.last_glyph) + 1u, font->fixed_glyphs);
        for (glyph = BMC_MAX(glyph, bmc_u16_at(table, at)); glyph < end; glyph++)
            tables[glyph] = bmc_tag(list.tag);
    }
}

uint32_t *bmc_vector_colour_tables(bmc_arena *arena, const bmc_font *font)
{
    uint32_t *tables = BMC_NEW(arena, uint32_t, font->fixed_glyphs);
    if (!tables)
        return NULL;
    bmc_bytes colr = bmc_carried_content(font, "COLR");
    bmc_bytes svg = bmc_carried_content(font, "SVG ");
    size_t layered = bmc_u32_at(colr, BASE_GLYPHS);
    size_t painted = bmc_u16_at(colr, 0) >= 1 ? bmc_u32_at(colr, BASE_GLYPH_LIST) : 0;
    size_t documents = bmc_u32_at(svg, DOCUMENT_LIST);
    mark(font, (record_list){"COLR", layered, bmc_u16_at(colr, BASE_GLYPH_COUNT), 6, 0}, tables);
    if (painted)
        mark(font, (record_list){"COLR", painted + 4, bmc_u32_at(colr, painted), 6, 0}, tables);
    mark(font, (record_list){"SVG ", documents + 2, bmc_u16_at(svg, documents), 12, 2}, tables);
    return tables;
}

bool bmc_has_vector_colour(const bmc_font *font)
{
    bmc_bytes colr = bmc_carried_content(font, "COLR"), svg = bmc_carried_content(font, "SVG ");
    /* An empty table is a known way to make WebKit take a font for one of colour. */
    bool colr_is_empty = !colr.data || (colr.size > BASE_GLYPHS && bmc_u32_at(colr, 0) == 0);
    size_t documents = bmc_u32_at(svg, DOCUMENT_LIST);
    bool svg_is_empty =
        !svg.data || (documents && documents + 2 <= svg.size && bmc_u16_at(svg, documents) == 0);
    return !colr_is_empty || !svg_is_empty;
}

/* Appends a record for each run of kept glyphs, still with its document's old offset. */
static void keep_records(bmc_reader list, const uint32_t *new_ids, uint32_t glyph_count,
                         bmc_writer *w)
{
    uint32_t glyph = 0;
    for (uint32_t left = bmc_read_u16(&list); left; left--) {
        uint32_t first = bmc_read_u16(&list), end = bmc_read_u16(&list) + 1u;
        bmc_bytes document = bmc_read_bytes(&list, 8);
        end = document.data ? BMC_MIN(end, glyph_count) : 0;
        for (glyph = BMC_MAX(glyph, first); glyph < end; glyph++) {
            if (new_ids[glyph] == BMC_NONE)
                continue;
            bmc_write_u16(w, glyph);
            while (glyph + 1 < end && new_ids[glyph + 1] != BMC_NONE)
                glyph++;
            bmc_write_u16(w, glyph);
            bmc_write_bytes(w, document.data, document.size);
        }
    }
}

void bmc_svg_table_keep(bmc_bytes table, const uint32_t *new_ids, uint32_t glyph_count,
                        bmc_writer *w)
{
    enum { HEADER_BYTES = 10, RECORDS = HEADER_BYTES + 2, RECORD_BYTES = 12, DOCUMENT = 4 };
    bmc_reader whole = bmc_reader_of(table);
    bmc_reader list = bmc_reader_from(&whole, bmc_u32_at(table, DOCUMENT_LIST));
    bmc_write_zeros(w, RECORDS);
    keep_records(list, new_ids, glyph_count, w);
    size_t count = w->status == BMC_OK ? (w->size - RECORDS) / RECORD_BYTES : 0;
    bmc_patch_u32(w, DOCUMENT_LIST, HEADER_BYTES);
    bmc_patch_u16(w, HEADER_BYTES, (int64_t)count);

    bmc_arena arena = {0};
    bmc_map moved = {0}; /* from a document's old offset to its new one */
    uint32_t *offsets = BMC_NEW(&arena, uint32_t, count);
    bmc_writer_fail(w, offsets ? BMC_OK : BMC_ERR_MEMORY);
    for (size_t i = 0; offsets && i < count && w->status == BMC_OK; i++) {
        size_t field = RECORDS + i * RECORD_BYTES + DOCUMENT;
        offsets[i] = bmc_u32_at(bmc_writer_content(w), field);
        bmc_reader document =
            bmc_reader_slice(&list, offsets[i], bmc_u32_at(bmc_writer_content(w), field + 4));
        uint32_t end = (uint32_t)(w->size - HEADER_BYTES), offset = end;
        bmc_writer_fail(w, bmc_map_intern(&arena, &moved, &offsets[i], sizeof *offsets, &offset));
        if (offset == end && w->size <= table.size + count * RECORD_BYTES)
            bmc_write_bytes(w, document.data, document.size);
        bmc_patch_u32(w, field, offset);
    }
    bmc_arena_release(&arena);
    w->size = count ? w->size : 0;
}
