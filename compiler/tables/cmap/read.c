/* https://learn.microsoft.com/typography/opentype/spec/cmap */
#include "tables/cmap/cmap.h"
#include "tables/mac_roman.h"
#include "tables/reading.h"

/* More than Unicode's assigned and private characters together. */
enum { MAX_ENTRIES = 320000, MAX_SUBTABLES = 64 };

typedef struct collector {
    bmc_arena *arena;
    bmc_character_map *map;
    uint32_t entries_left;
    bool expands, out_of_memory;
} collector;

static bool may_add(collector *c, uint64_t count)
{
    if (count > c->entries_left)
        c->expands = true;
    else
        c->entries_left -= (uint32_t)count;
    return !c->expands && !c->out_of_memory;
}

static void add_character(collector *c, uint32_t code_point, uint32_t glyph)
{
    if (glyph == 0 || glyph > UINT16_MAX || code_point > BMC_MAX_CODE_POINT || c->out_of_memory)
        return;
    bmc_character character = {code_point, glyph};
    c->out_of_memory = BMC_APPEND(c->arena, &c->map->characters, character) != BMC_OK;
}

static void add_variation(collector *c, uint32_t selector, uint32_t code_point, uint32_t glyph)
{
    if (glyph == 0 || code_point > BMC_MAX_CODE_POINT || c->out_of_memory)
        return;
    bmc_variation variation = {selector, code_point, glyph};
    c->out_of_memory = BMC_APPEND(c->arena, &c->map->variations, variation) != BMC_OK;
}

/* Formats 0, 6 and 10 end in this. */
static void read_array(collector *c, bmc_reader *r, uint32_t first, uint32_t count, size_t width)
{
    if (bmc_reader_expect(r, count, width) && may_add(c, count))
        for (uint32_t i = 0; i < count; i++)
            add_character(c, first + i, bmc_read_unsigned(r, width));
}

static void read_segments(collector *c, bmc_reader *r)
{
    bmc_bytes table = {r->data, r->size};
    size_t column = bmc_read_u16(r) & ~1u;
    bmc_reader_skip(r, 6 + 4 * column + 2);
    for (size_t at = 14; !r->failed && at < 14 + column; at += 2) {
        uint32_t last = bmc_u16_at(table, at);
        uint32_t first = bmc_u16_at(table, at + 2 + column);
        uint32_t delta = bmc_u16_at(table, at + 2 + 2 * column);
        size_t range_field = at + 2 + 3 * column;
        size_t range = bmc_u16_at(table, range_field);
        /* Some fonts mark an empty segment with an offset of 0xFFFF. */
        if (first > last || first == 0xFFFF || range == 0xFFFF || !may_add(c, last - first + 1))
            continue;
        for (uint32_t code = first; code <= last; code++) {
            uint32_t index =
                range ? bmc_u16_at(table, range_field + range + 2 * (code - first)) : code;
            if (index || !range)
                add_character(c, code, (index + delta) & 0xFFFF);
        }
    }
}

static void read_groups(collector *c, bmc_reader *r, uint32_t glyph_step)
{
    uint32_t count = bmc_read_u32(r);
    bmc_reader_expect(r, count, 12);
    for (uint32_t i = 0; i < count && !r->failed; i++) {
        uint32_t first = bmc_read_u32(r);
        uint32_t last = bmc_read_u32(r);
        uint32_t glyph = bmc_read_u32(r);
        last = BMC_MIN(last, BMC_MAX_CODE_POINT);
        if (first > last || glyph > UINT16_MAX || !may_add(c, last - first + 1))
            continue;
        for (uint32_t code = first; code <= last; code++, glyph += glyph_step)
            add_character(c, code, glyph);
    }
}

/* One of a selector's two lists. */
static void read_variation_list(collector *c, bmc_reader *table, uint32_t selector, bool defaults)
{
    uint32_t offset = bmc_read_u32(table);
    if (!offset)
        return;
    bmc_reader r = bmc_reader_from(table, offset);
    uint32_t count = bmc_read_u32(&r);
    table->failed |= !bmc_reader_expect(&r, count, defaults ? 4 : 5);
    for (uint32_t i = 0; i < count && !r.failed; i++) {
        uint32_t first = bmc_read_unsigned(&r, 3);
        uint32_t further = defaults ? bmc_read_u8(&r) : 0;
        uint32_t glyph = defaults ? BMC_NONE : bmc_read_u16(&r);
        if (!may_add(c, further + 1))
            return;
        for (uint32_t code = first; code <= first + further; code++)
            add_variation(c, selector, code, glyph);
    }
}

static void read_variations(collector *c, bmc_reader *r)
{
    uint32_t count = bmc_read_u32(r);
    bmc_reader_expect(r, count, 11);
    for (uint32_t i = 0; i < count && !r->failed; i++) {
        uint32_t selector = bmc_read_unsigned(r, 3);
        read_variation_list(c, r, selector, true);
        read_variation_list(c, r, selector, false);
    }
}

static void read_entries(collector *c, bmc_reader *r)
{
    uint32_t format = bmc_read_u16(r);
    bmc_reader_seek(r, format < 8 || format == 14 ? 6 : 12);
    if (format == 0) {
        read_array(c, r, 0, 256, 1);
    } else if (format == 6 || format == 10) {
        size_t width = format == 6 ? 2 : 4;
        uint32_t first = bmc_read_unsigned(r, width);
        read_array(c, r, first, bmc_read_unsigned(r, width), 2);
    } else if (format == 4) {
        read_segments(c, r);
    } else if (format == 12 || format == 13) {
        read_groups(c, r, format == 12);
    } else if (format == 14) {
        read_variations(c, r);
    }
}

bmc_status bmc_cmap_read_subtable(bmc_run *run, const bmc_carried_table *cmap,
                                  const bmc_cmap_subtable *subtable, bmc_character_map *map)
{
    collector c = {.arena = &run->arena, .map = map, .entries_left = MAX_ENTRIES};
    bmc_reader r = bmc_reader_of(subtable->content);
    read_entries(&c, &r);
    if (c.out_of_memory)
        return BMC_ERR_MEMORY;
    bmc_character_map_sort(map);
    if (r.failed)
        return bmc_table_damaged(run, cmap, "a subtable is shorter than its counts say");
    return c.expands ? bmc_table_expands(run, cmap) : BMC_OK;
}

static size_t stated_length(bmc_bytes rest)
{
    uint32_t format = bmc_u16_at(rest, 0);
    if (format >= 8)
        return bmc_u32_at(rest, format == 14 ? 2 : 4);
    size_t length = bmc_u16_at(rest, 2);
    /* A format 4 subtable beyond 64 KiB states its length modulo that. */
    return format == 4 && length < 16 + 4u * bmc_u16_at(rest, 6) ? rest.size : length;
}

bmc_status bmc_cmap_read_subtables(bmc_run *run, const bmc_carried_table *cmap,
                                   bmc_cmap_subtables *subtables)
{
    bmc_reader r = bmc_reader_of(cmap->content);
    bmc_reader_skip(&r, 2);
    uint32_t count = bmc_read_u16(&r);
    if (!bmc_reader_expect(&r, count, 8))
        return bmc_table_damaged(run, cmap, "its list of subtables is cut short");
    if (count > MAX_SUBTABLES)
        return bmc_table_expands(run, cmap);
    for (uint32_t i = 0; i < count; i++) {
        uint16_t platform = bmc_read_u16(&r);
        uint16_t encoding = bmc_read_u16(&r);
        bmc_reader rest = bmc_reader_from(&r, bmc_read_u32(&r));
        if (bmc_reader_left(&rest) < 6)
            return bmc_table_damaged(run, cmap, "a subtable lies outside it");
        size_t length = stated_length((bmc_bytes){rest.data, rest.size});
        BMC_TRY(BMC_APPEND(
            &run->arena, subtables,
            (bmc_cmap_subtable){platform, encoding, {rest.data, BMC_MIN(length, rest.size)}}));
    }
    return BMC_OK;
}

/* Shapers prefer the full repertoire, then Windows. 0 for a subtable that they pass over. */
static size_t preference(const bmc_cmap_subtable *subtable)
{
    static const uint16_t worst_first[][2] = {{1, 0}, {3, 0}, {0, 0}, {0, 1}, {0, 2},
                                              {0, 3}, {3, 1}, {0, 6}, {0, 4}, {3, 10}};
    for (size_t i = 0; i < BMC_COUNT(worst_first); i++)
        if (subtable->platform == worst_first[i][0] && subtable->encoding == worst_first[i][1])
            return i + 1;
    return 0;
}

static void convert_from_mac_roman(bmc_character_map *map)
{
    bmc_character *characters = map->characters.items;
    size_t count = 0;
    for (; count < map->characters.count && characters[count].code_point <= UINT8_MAX; count++)
        characters[count].code_point = bmc_mac_roman_decode((uint8_t)characters[count].code_point);
    map->characters.count = count;
    bmc_character_map_sort(map);
}

bmc_status bmc_cmap_read(bmc_run *run, const bmc_carried_table *cmap, bmc_character_map *map)
{
    bmc_cmap_subtables subtables = {0};
    BMC_TRY(bmc_cmap_read_subtables(run, cmap, &subtables));
    const bmc_cmap_subtable *best = NULL;
    const bmc_cmap_subtable *variations = NULL;
    for (size_t i = 0; i < subtables.count; i++) {
        const bmc_cmap_subtable *subtable = &subtables.items[i];
        if (bmc_cmap_format(subtable) == 14)
            variations = variations ? variations : subtable;
        else if (preference(subtable) > (best ? preference(best) : 0))
            best = subtable;
    }
    if (best)
        BMC_TRY(bmc_cmap_read_subtable(run, cmap, best, map));
    if (best && !bmc_cmap_is_unicode(best))
        convert_from_mac_roman(map);
    return variations ? bmc_cmap_read_subtable(run, cmap, variations, map) : BMC_OK;
}
