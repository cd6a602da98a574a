#include <string.h>

#include "input/ttx/compilers.h"
#include "tables/cmap/cmap.h"

typedef struct entry {
    bmc_variation mapped; /* the selector is 0 outside format 14 */
    uint32_t order;
    const bmc_xml_node *node;
} entry;

typedef BMC_LIST(entry) entry_list;

typedef struct subtable {
    bmc_cmap_subtable record;
    uint32_t language, order;
    unsigned format;
    bmc_xml_node *node;
} subtable;

static int compare_entries(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    int order = bmc_variation_order(&a->mapped, &b->mapped);
    return order ? order : bmc_compare(a->order, b->order);
}

static bmc_variation read_variation(bmc_ttx *ttx, bmc_xml_node *map)
{
    bmc_variation read = {.glyph = BMC_NONE};
    read.selector = (uint32_t)bmc_ttx_integer(ttx, map, "uvs", 0, BMC_MAX_CODE_POINT);
    read.code_point = (uint32_t)bmc_ttx_integer(ttx, map, "uv", 0, BMC_MAX_CODE_POINT);
    /* Old versions named the default glyph "None". */
    const char *name = bmc_xml_get(map, "name");
    if (name && (strcmp(name, "None") != 0 || bmc_font_find_name(ttx->font, name) != BMC_NONE))
        read.glyph = bmc_ttx_glyph(ttx, map, "name");
    return read;
}

static bmc_variation read_character(bmc_ttx *ttx, bmc_xml_node *map, unsigned format)
{
    uint32_t highest = format == 0 ? 0xFF : format < 12 ? 0xFFFF : BMC_MAX_CODE_POINT;
    bmc_variation read = {0};
    read.code_point = (uint32_t)bmc_ttx_integer(ttx, map, "code", 0, highest);
    read.glyph = bmc_ttx_glyph(ttx, map, "name");
    if (read.glyph == BMC_NONE) {
        read.glyph = 0;
    } else if (format == 0 && read.glyph > 0xFF) {
        bmc_ttx_fault(ttx, map, "ttx-overflow", "format 0 cannot reach glyph %u; use cmap_format_6",
                      read.glyph);
        read.glyph = 0;
    }
    return read;
}

/* Sorted and distinct. As in fontTools, the last of two entries for one character wins. */
static entry_list read_entries(bmc_ttx *ttx, const subtable *sub)
{
    entry_list list = {0};
    BMC_XML_EACH (map, sub->node, "map") {
        entry *added = BMC_TTX_PUSH(ttx, &list);
        if (!added)
            break;
        *added = (entry){sub->format == 14 ? read_variation(ttx, map)
                                           : read_character(ttx, map, sub->format),
                         (uint32_t)list.count, map};
    }
    bmc_sort(list.items, list.count, sizeof(entry), compare_entries);
    size_t kept = 0;
    for (size_t i = 0; i < list.count; i++) {
        const entry *current = &list.items[i];
        if (i + 1 == list.count || bmc_variation_order(&current->mapped, &current[1].mapped) != 0)
            list.items[kept++] = *current;
        else if (current->mapped.glyph != current[1].mapped.glyph &&
                 current->mapped.code_point) /* every code that was at fault reads as 0 */
            bmc_warn(&ttx->run->log, bmc_xml_place(current->node), "ttx-ignored",
                     "U+%04X is mapped again on line %u, which wins; remove one of the two",
                     current->mapped.code_point, current[1].node->line);
    }
    list.count = kept;
    return list;
}

/* Formats 0 and 6. Returns false when the span is too long for a 16-bit length. */
static bool write_array(bmc_writer *w, const subtable *sub, const bmc_character *characters,
                        size_t count)
{
    bool wide = sub->format == 6;
    uint32_t first = wide && count ? characters[0].code_point : 0;
    uint32_t span = !wide ? 256 : count ? characters[count - 1].code_point - first + 1 : 0;
    uint32_t length = wide ? 10 + 2 * span : 6 + span;
    if (length > UINT16_MAX)
        return false;
    bmc_write_u16(w, sub->format);
    bmc_write_u16(w, length);
    bmc_write_u16(w, sub->language);
    if (wide) {
        bmc_write_u16(w, first);
        bmc_write_u16(w, span);
    }
    for (size_t i = 0, next = 0; i < span; i++) {
        bool mapped = next < count && characters[next].code_point == first + i;
        (wide ? bmc_write_u16 : bmc_write_u8)(w, mapped ? characters[next++].glyph : 0);
    }
    return true;
}

static void note_characters(bmc_ttx *ttx, const bmc_cmap_subtable *record, entry_list list)
{
    if (!bmc_cmap_is_unicode(record) || list.count == 0)
        return;
    int32_t first = (int32_t)list.items[0].mapped.code_point;
    int32_t last = (int32_t)list.items[list.count - 1].mapped.code_point;
    ttx->first_character = bmc_some(BMC_MIN(first, bmc_or(ttx->first_character, first)));
    ttx->last_character = bmc_some(BMC_MAX(last, bmc_or(ttx->last_character, last)));
}

static void compile_characters(bmc_ttx *ttx, const subtable *sub, bmc_writer *w)
{
    entry_list list = read_entries(ttx, sub);
    note_characters(ttx, &sub->record, list);
    bmc_character *characters = BMC_TTX_NEW(ttx, bmc_character, list.count);
    if (!characters)
        return;
    for (size_t i = 0; i < list.count; i++)
        characters[i] =
            (bmc_character){list.items[i].mapped.code_point, list.items[i].mapped.glyph};
    bool fits = true;
    if (sub->format >= 12)
        bmc_cmap_write_groups(w, sub->format, characters, list.count, sub->language);
    else if (sub->format == 4)
        fits = bmc_cmap_write_format4(w, characters, list.count, sub->language);
    else
        fits = write_array(w, sub, characters, list.count);
    if (!fits)
        bmc_ttx_fault(ttx, sub->node, "ttx-overflow",
                      "<%s> would exceed 65535 bytes; use cmap_format_12", sub->node->name);
}

static void compile_variations(bmc_ttx *ttx, const subtable *sub, bmc_writer *w)
{
    entry_list list = read_entries(ttx, sub);
    bmc_variation *variations = BMC_TTX_NEW(ttx, bmc_variation, list.count);
    if (!variations)
        return;
    for (size_t i = 0; i < list.count; i++)
        variations[i] = list.items[i].mapped;
    bmc_character_map map = {.variations = {variations, list.count, list.count}};
    bmc_cmap_write_format14(w, &map);
}

static void compile_subtable(bmc_ttx *ttx, subtable *sub)
{
    static const char *const computed[] = {"format", "reserved", "length", "nGroups",
                                           "numVarSelectorRecords"};
    bmc_xml_node *node = sub->node;
    for (size_t i = 0; i < BMC_COUNT(computed); i++)
        bmc_xml_get(node, computed[i]);
    sub->record.platform = bmc_ttx_u16(ttx, node, "platformID");
    sub->record.encoding = bmc_ttx_u16(ttx, node, "platEncID");
    if (bmc_xml_get(node, "language"))
        sub->language = (uint32_t)bmc_ttx_integer(ttx, node, "language", 0,
                                                  sub->format < 12 ? UINT16_MAX : UINT32_MAX);
    bmc_writer w = {0};
    switch (sub->format) {
    case 0:
    case 4:
    case 6:
    case 12:
    case 13:
        compile_characters(ttx, sub, &w);
        break;
    case 14:
        compile_variations(ttx, sub, &w);
        break;
    default: /* ttx writes the formats that it does not know as hex */
        if (node->first || !node->content.size)
            bmc_ttx_decline(&ttx->obstacle, node, "a format other than 0, 4, 6, 12, 13 and 14");
        else
            bmc_ttx_hex(ttx, node, bmc_xml_content(node), &w);
    }
    sub->record.content = bmc_ttx_keep(ttx, &w);
}

static int compare_subtables(const void *left, const void *right)
{
    const subtable *a = left, *b = right;
    int order = bmc_compare(a->record.platform, b->record.platform);
    order = order ? order : bmc_compare(a->record.encoding, b->record.encoding);
    order = order ? order : bmc_compare(a->language, b->language);
    return order ? order : bmc_compare(a->order, b->order);
}

void bmc_ttx_compile_cmap(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    enum { MOST_SUBTABLES = 1024 };
    bmc_xml_node *version = bmc_ttx_optional(ttx, table, "tableVersion");
    bmc_ttx_integer(ttx, version, "version", 0, 0);
    BMC_LIST(subtable) subtables = {0};
    for (bmc_xml_node *node = table->first; node; node = node->next) {
        int format = bmc_ttx_name_number(node->name, "cmap_format_");
        if (format < 0)
            continue;
        if (subtables.count == MOST_SUBTABLES) {
            bmc_ttx_decline(&ttx->obstacle, node, "more than 1024 subtables");
            return;
        }
        subtable *sub = BMC_TTX_PUSH(ttx, &subtables);
        if (!sub)
            return;
        node->used = true;
        *sub = (subtable){
            .order = (uint32_t)subtables.count, .format = (unsigned)format, .node = node};
        compile_subtable(ttx, sub);
    }
    bmc_sort(subtables.items, subtables.count, sizeof(subtable), compare_subtables);
    bmc_cmap_subtable *records = BMC_TTX_NEW(ttx, bmc_cmap_subtable, subtables.count);
    if (!records || ttx->failure != BMC_OK)
        return;
    for (size_t i = 0; i < subtables.count; i++)
        records[i] = subtables.items[i].record;
    bmc_cmap_assemble(w, records, subtables.count);
}
