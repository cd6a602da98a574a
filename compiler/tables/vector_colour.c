/* https://learn.microsoft.com/typography/opentype/spec/colr
 * https://learn.microsoft.com/typography/opentype/spec/svg */
#include "tables/vector_colour.h"

#include "tables/reading.h"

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
    enum { BASE_GLYPH_COUNT = 2, BASE_GLYPHS = 4, BASE_GLYPH_LIST = 14, DOCUMENT_LIST = 2 };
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
