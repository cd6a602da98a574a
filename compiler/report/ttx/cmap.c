#include "tables/cmap/cmap.h"
#include "report/ttx/dump.h"
#include "support/reader.h"

/* Beyond this many subtables or entries, elements would be of no use to a reader. */
enum { MOST_SUBTABLES = 16, MOST_ENTRIES = 1 << 19 };

/* 0 when the subtable cannot be given as elements, as fontTools cannot an empty one. */
static size_t count_entries(const bmc_ttx_dump *dump, const bmc_cmap_subtable *subtable,
                            const bmc_character_map *map)
{
    for (size_t i = 0; i < map->characters.count; i++)
        if (map->characters.items[i].glyph >= dump->glyph_count)
            return 0;
    for (size_t i = 0; i < map->variations.count; i++) {
        uint32_t glyph = map->variations.items[i].glyph;
        if (glyph >= dump->glyph_count && glyph != BMC_NONE)
            return 0;
    }
    return bmc_cmap_format(subtable) == 10 ? 0 : map->characters.count + map->variations.count;
}

static void dump_subtable(bmc_ttx_dump *dump, const bmc_cmap_subtable *subtable,
                          const bmc_character_map *map)
{
    uint32_t format = bmc_cmap_format(subtable);
    bmc_ttx_begin_line(dump);
    bmc_write_format(&dump->w, "<cmap_format_%u platformID=\"%u\" platEncID=\"%u\"", format,
                     subtable->platform, subtable->encoding);
    if (format != 14)
        bmc_write_format(&dump->w, " language=\"%u\"", bmc_cmap_language(subtable));
    if (format == 12 || format == 13)
        bmc_write_format(&dump->w, " format=\"%u\" reserved=\"0\" length=\"%u\" nGroups=\"%u\"",
                         format, bmc_u32_at(subtable->content, 4),
                         bmc_u32_at(subtable->content, 12));
    bmc_write_u8(&dump->w, '>');
    bmc_ttx_end_line(dump);
    dump->depth++;
    for (size_t i = 0; i < map->characters.count; i++)
        bmc_ttx_line(dump, "<map code=\"0x%x\" name=\"%s\"/>", map->characters.items[i].code_point,
                     dump->names[map->characters.items[i].glyph]);
    for (size_t i = 0; i < map->variations.count; i++) {
        const bmc_variation *v = &map->variations.items[i];
        if (v->glyph == BMC_NONE)
            bmc_ttx_line(dump, "<map uv=\"0x%x\" uvs=\"0x%x\"/>", v->code_point, v->selector);
        else
            bmc_ttx_line(dump, "<map uv=\"0x%x\" uvs=\"0x%x\" name=\"%s\"/>", v->code_point,
                         v->selector, dump->names[v->glyph]);
    }
    bmc_ttx_close(dump, "</cmap_format_%u>", format);
}

bool bmc_ttx_dump_cmap(bmc_ttx_dump *dump, const bmc_carried_table *table)
{
    bmc_cmap_subtables subtables = {0};
    if (!bmc_ttx_dump_check(dump, bmc_cmap_read_subtables(dump->run, table, &subtables)) ||
        subtables.count == 0 || subtables.count > MOST_SUBTABLES)
        return false;
    bmc_character_map maps[MOST_SUBTABLES] = {0};
    size_t total = 0;
    for (size_t i = 0; i < subtables.count; i++) {
        const bmc_cmap_subtable *subtable = &subtables.items[i];
        if (!bmc_ttx_dump_check(dump, bmc_cmap_read_subtable(dump->run, table, subtable, &maps[i])))
            return false;
        size_t entries = count_entries(dump, subtable, &maps[i]);
        total += entries;
        if (entries == 0 || total > MOST_ENTRIES)
            return false;
    }
    bmc_ttx_open(dump, "<cmap>");
    bmc_ttx_line(dump, "<tableVersion version=\"0\"/>");
    for (size_t i = 0; i < subtables.count; i++)
        dump_subtable(dump, &subtables.items[i], &maps[i]);
    bmc_ttx_close(dump, "</cmap>");
    return true;
}
