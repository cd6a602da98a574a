#include "input/ttx/gsub/parts.h"

bool bmc_ttx_is_null(bmc_ttx *ttx, bmc_xml_node *node)
{
    bmc_xml_get(node, "index");
    return !node || bmc_ttx_flag(ttx, node, "empty");
}

bmc_ttx_glyphs bmc_ttx_coverage_glyphs(bmc_ttx *ttx, bmc_xml_node *coverage)
{
    bmc_ttx_glyphs glyphs = {0};
    bmc_ttx_is_null(ttx, coverage);
    bmc_xml_get(coverage, "Format");
    BMC_XML_EACH (node, coverage, "Glyph") {
        uint32_t glyph = bmc_ttx_glyph(ttx, node, "value");
        uint32_t *added = BMC_TTX_PUSH(ttx, &glyphs);
        if (added && glyph != BMC_NONE)
            *added = glyph;
    }
    return glyphs;
}

void bmc_ttx_write_coverage(bmc_writer *w, const uint32_t *glyphs, size_t count)
{
    size_t ranges = 0;
    for (size_t i = 0; i < count; i++)
        ranges += i == 0 || glyphs[i] != glyphs[i - 1] + 1;
    bool as_ranges = ranges * 3 < count;
    bmc_write_u16(w, as_ranges ? 2 : 1);
    bmc_write_u16(w, (int64_t)(as_ranges ? ranges : count));
    for (size_t i = 0; i < count; i++) {
        bmc_write_u16(w, glyphs[i]);
        if (!as_ranges)
            continue;
        size_t start = i;
        while (i + 1 < count && glyphs[i + 1] == glyphs[i] + 1)
            i++;
        bmc_write_u16(w, glyphs[i]);
        bmc_write_u16(w, (int64_t)start);
    }
}

static void sort_distinct(bmc_ttx_glyphs *list)
{
    bmc_numbers_sort(list->items, list->count);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (kept == 0 || list->items[i] != list->items[kept - 1])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

bmc_bytes bmc_ttx_coverage(bmc_ttx *ttx, bmc_xml_node *coverage)
{
    bmc_ttx_glyphs glyphs = bmc_ttx_coverage_glyphs(ttx, coverage);
    sort_distinct(&glyphs);
    bmc_writer w = {0};
    bmc_ttx_write_coverage(&w, glyphs.items, glyphs.count);
    return bmc_ttx_keep(ttx, &w);
}

/* Each entry has a glyph in its upper half and a class in its lower. */
enum { NEXT_GLYPH = 1 << 16 };

static void write_class_ranges(bmc_writer *w, const uint32_t *entries, size_t count, size_t ranges)
{
    bmc_write_u16(w, 2);
    bmc_write_u16(w, (int64_t)ranges);
    for (size_t i = 0; i < count; i++) {
        bmc_write_u16(w, entries[i] >> 16);
        while (i + 1 < count && entries[i + 1] == entries[i] + NEXT_GLYPH)
            i++;
        bmc_write_u32(w, entries[i]);
    }
}

static void write_class_def(bmc_writer *w, const uint32_t *entries, size_t count)
{
    size_t ranges = 0;
    for (size_t i = 0; i < count; i++)
        ranges += i == 0 || entries[i] != entries[i - 1] + NEXT_GLYPH;
    uint32_t first = count ? entries[0] >> 16 : 0;
    uint32_t span = count ? (entries[count - 1] >> 16) - first + 1 : 0;
    if (ranges * 3 <= span) {
        write_class_ranges(w, entries, count, ranges);
        return;
    }
    bmc_write_u16(w, 1);
    bmc_write_u16(w, first);
    bmc_write_u16(w, span);
    for (size_t i = 0, next = 0; i < span; i++)
        bmc_write_u16(w, entries[next] >> 16 == first + i ? entries[next++] & 0xFFFF : 0);
}

bmc_bytes bmc_ttx_class_def(bmc_ttx *ttx, bmc_xml_node *class_def)
{
    bmc_ttx_is_null(ttx, class_def);
    bmc_xml_get(class_def, "Format");
    bmc_ttx_glyphs entries = {0};
    BMC_XML_EACH (node, class_def, "ClassDef") {
        uint32_t glyph = bmc_ttx_glyph(ttx, node, "glyph");
        uint16_t class = bmc_ttx_u16(ttx, node, "class");
        uint32_t *entry = glyph != BMC_NONE && class ? BMC_TTX_PUSH(ttx, &entries) : NULL;
        if (entry)
            *entry = glyph << 16 | class;
    }
    sort_distinct(&entries);
    for (size_t i = 1; i < entries.count; i++) {
        uint32_t glyph = entries.items[i] >> 16;
        if (glyph == entries.items[i - 1] >> 16) {
            bmc_ttx_fault(ttx, class_def, "xml-repeated",
                          "<%s> puts \"%s\" in two classes; keep one", class_def->name,
                          ttx->font->glyphs.items[glyph].name);
            entries.count = 0;
        }
    }
    bmc_writer w = {0};
    write_class_def(&w, entries.items, entries.count);
    return bmc_ttx_keep(ttx, &w);
}
