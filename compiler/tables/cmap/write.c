/* https://learn.microsoft.com/typography/opentype/spec/cmap
 *
 * In format 4 a run of characters with rising glyph IDs takes one segment of eight bytes, and a
 * listed character two bytes. So long runs become segments of their own, and short ones that lie
 * close together share a listed segment, gaps included. */
#include <string.h>

#include "sfnt/container.h"
#include "support/reader.h"
#include "tables/cmap/cmap.h"

enum { SEGMENT_BYTES = 8, FORMAT4_HEADER = 16, LAST_BMP = 0xFFFF, LONGEST_RANGE = 256 };

typedef struct segment {
    size_t first, count; /* of the characters */
    bool listed;         /* its glyphs are in the glyph array, not a delta away */
} segment;

static size_t run_length(const bmc_character *characters, size_t count, size_t from,
                         uint32_t glyph_step)
{
    size_t end = from + 1;
    while (end < count && characters[end].code_point == characters[end - 1].code_point + 1 &&
           characters[end].glyph == characters[end - 1].glyph + glyph_step)
        end++;
    return end - from;
}

/* Short runs with only small gaps between them cost less as one listed segment. */
static segment segment_at(const bmc_character *characters, size_t count, size_t from)
{
    enum { WORTH_A_SEGMENT = SEGMENT_BYTES / 2 };
    segment found = {from, run_length(characters, count, from, 1), false};
    for (size_t last_run = found.count; last_run < WORTH_A_SEGMENT && from + found.count < count;) {
        size_t next = from + found.count;
        size_t gap = characters[next].code_point - characters[next - 1].code_point - 1;
        last_run = run_length(characters, count, next, 1);
        if (gap + last_run >= WORTH_A_SEGMENT)
            break;
        found.count += last_run;
        found.listed = true;
    }
    return found;
}

static int64_t first_of(const bmc_character *characters, segment s)
{
    return characters[s.first].code_point;
}

static int64_t last_of(const bmc_character *characters, segment s)
{
    return characters[s.first + s.count - 1].code_point;
}

static void write_segment(bmc_writer *w, const bmc_character *characters, segment s, size_t at,
                          size_t column_bytes)
{
    int64_t first = first_of(characters, s);
    size_t range_offset_at = at + 2 + 3 * column_bytes;
    bmc_patch_u16(w, at, last_of(characters, s));
    bmc_patch_u16(w, at + 2 + column_bytes, first);
    if (!s.listed) {
        bmc_patch_u16(w, at + 2 + 2 * column_bytes, (characters[s.first].glyph - first) & 0xFFFF);
        return;
    }
    size_t array = w->size;
    bmc_patch_u16(w, range_offset_at, (int64_t)(array - range_offset_at));
    bmc_write_zeros(w, 2 * (size_t)(last_of(characters, s) - first + 1));
    for (const bmc_character *c = &characters[s.first]; c < &characters[s.first + s.count]; c++)
        bmc_patch_u16(w, array + 2 * (size_t)(c->code_point - first), c->glyph);
}

bool bmc_cmap_write_format4(bmc_writer *w, const bmc_character *characters, size_t count,
                            uint32_t language)
{
    while (count > 0 && characters[count - 1].code_point > LAST_BMP)
        count--;
    /* The table must close with a segment for U+FFFF alone. */
    bmc_character closing = {LAST_BMP, 0};
    if (count > 0 && characters[count - 1].code_point == LAST_BMP)
        closing = characters[--count];
    int64_t segments = 1;
    int64_t length = FORMAT4_HEADER + SEGMENT_BYTES;
    for (size_t i = 0; i < count; segments++) {
        segment s = segment_at(characters, count, i);
        length += SEGMENT_BYTES;
        length += s.listed ? 2 * (last_of(characters, s) - first_of(characters, s) + 1) : 0;
        i += s.count;
    }
    if (length > UINT16_MAX)
        return false;
    bmc_write_u16(w, 4);
    bmc_write_u16(w, length);
    bmc_write_u16(w, language & UINT16_MAX);
    bmc_write_u16(w, 2 * segments);
    bmc_write_search_hints(w, segments, 2);
    size_t at = w->size;
    bmc_write_zeros(w, 2 + SEGMENT_BYTES * (size_t)segments);
    for (size_t i = 0; i < count; at += 2) {
        segment s = segment_at(characters, count, i);
        write_segment(w, characters, s, at, 2 * (size_t)segments);
        i += s.count;
    }
    write_segment(w, &closing, (segment){0, 1, false}, at, 2 * (size_t)segments);
    return true;
}

size_t bmc_cmap_write_format4_prefix(bmc_writer *w, const bmc_character *characters, size_t count)
{
    while (!bmc_cmap_write_format4(w, characters, count, 0))
        count -= count / 16 + 1;
    return count;
}

void bmc_cmap_write_groups(bmc_writer *w, unsigned format, const bmc_character *characters,
                           size_t count, uint32_t language)
{
    size_t start = w->size;
    int64_t groups = 0;
    bmc_write_u16(w, format);
    bmc_write_zeros(w, 2 + 4); /* reserved, length */
    bmc_write_u32(w, language);
    bmc_write_zeros(w, 4); /* numGroups */
    for (size_t i = 0, length; i < count; i += length, groups++) {
        length = run_length(characters, count, i, format == 12);
        bmc_write_u32(w, characters[i].code_point);
        bmc_write_u32(w, characters[i + length - 1].code_point);
        bmc_write_u32(w, characters[i].glyph);
    }
    bmc_patch_u32(w, start + 4, (int64_t)(w->size - start));
    bmc_patch_u32(w, start + 12, groups);
}

/* fontTools joins adjacent default ranges, and then cannot save more than 256 characters in one.
 * So the next character names its usual glyph outright, which means the same and parts the ranges.
 * `run` counts the default entries in a row before this one. */
static uint32_t stored_glyph(const bmc_character_map *map, const bmc_variation *variation,
                             size_t *run)
{
    if (*run && variation->code_point != variation[-1].code_point + 1)
        *run = 0;
    uint32_t glyph = variation->glyph;
    if (glyph == BMC_NONE && *run == LONGEST_RANGE)
        glyph = bmc_character_map_find(map, variation->code_point);
    *run = glyph == BMC_NONE ? *run % LONGEST_RANGE + 1 : 0;
    return glyph;
}

/* Writes one selector's default or non-default list, and returns where, or 0 when it is empty. */
static size_t write_variation_list(bmc_writer *w, const bmc_character_map *map,
                                   const bmc_variation *variations, size_t count, bool defaults)
{
    size_t start = w->size;
    int64_t records = 0;
    for (size_t i = 0, run = 0; i < count; i++) {
        uint32_t glyph = stored_glyph(map, &variations[i], &run);
        if ((glyph == BMC_NONE) != defaults)
            continue;
        if (run > 1) {
            if (w->status == BMC_OK)
                w->data[w->size - 1]++; /* additionalCount */
            continue;
        }
        if (records++ == 0)
            bmc_write_zeros(w, 4);
        bmc_write_u24(w, variations[i].code_point);
        if (defaults)
            bmc_write_u8(w, 0);
        else
            bmc_write_u16(w, glyph);
    }
    if (records == 0)
        return 0;
    bmc_patch_u32(w, start, records);
    return start;
}

static size_t selector_length(const bmc_variation *variations, size_t count, size_t from)
{
    size_t end = from;
    while (end < count && variations[end].selector == variations[from].selector)
        end++;
    return end - from;
}

void bmc_cmap_write_format14(bmc_writer *w, const bmc_character_map *map)
{
    enum { HEADER = 10, RECORD = 11 };
    const bmc_variation *variations = map->variations.items;
    size_t count = map->variations.count;
    size_t start = w->size;
    bmc_write_u16(w, 14);
    bmc_write_zeros(w, HEADER - 2);
    for (size_t i = 0; i < count; i += selector_length(variations, count, i)) {
        bmc_write_u24(w, variations[i].selector);
        bmc_write_zeros(w, RECORD - 3);
    }
    bmc_patch_u32(w, start + 6, (int64_t)((w->size - start - HEADER) / RECORD));
    for (size_t i = 0, length, record = start + HEADER; i < count; i += length, record += RECORD) {
        length = selector_length(variations, count, i);
        for (size_t list = 0; list < 2; list++) {
            size_t at = write_variation_list(w, map, &variations[i], length, list == 0);
            bmc_patch_u32(w, record + 3 + 4 * list, at ? (int64_t)(at - start) : 0);
        }
    }
    bmc_patch_u32(w, start + 2, (int64_t)(w->size - start));
}

static bool same_content(bmc_bytes a, bmc_bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

void bmc_cmap_assemble(bmc_writer *w, const bmc_cmap_subtable *subtables, size_t count)
{
    enum { HEADER = 4, RECORD = 8 };
    size_t start = w->size;
    bmc_write_u16(w, 0);
    bmc_write_u16(w, (int64_t)count);
    for (size_t i = 0; i < count; i++) {
        bmc_write_u16(w, subtables[i].platform);
        bmc_write_u16(w, subtables[i].encoding);
        bmc_write_zeros(w, 4);
    }
    for (size_t i = 0; i < count; i++) {
        size_t first = 0;
        while (first < i && !same_content(subtables[first].content, subtables[i].content))
            first++;
        size_t offset = w->size - start;
        if (first < i)
            offset = bmc_u32_at(bmc_writer_content(w), start + HEADER + RECORD * first + 4);
        else
            bmc_write_bytes(w, subtables[i].content.data, subtables[i].content.size);
        bmc_patch_u32(w, start + HEADER + RECORD * i + 4, (int64_t)offset);
    }
}

void bmc_cmap_write(bmc_writer *w, const bmc_character_map *map)
{
    const bmc_character *characters = map->characters.items;
    size_t count = map->characters.count;
    bmc_writer bmp = {0};
    bmc_writer full = {0};
    bmc_writer variations = {0};
    size_t in_format4 = bmc_cmap_write_format4_prefix(&bmp, characters, count);
    if (in_format4 < count || (count > 0 && characters[count - 1].code_point > LAST_BMP))
        bmc_cmap_write_groups(&full, 12, characters, count, 0);
    if (map->variations.count)
        bmc_cmap_write_format14(&variations, map);

    const bmc_cmap_subtable candidates[] = {{0, 3, bmc_writer_content(&bmp)},
                                            {0, 4, bmc_writer_content(&full)},
                                            {0, 5, bmc_writer_content(&variations)},
                                            {3, 1, bmc_writer_content(&bmp)},
                                            {3, 10, bmc_writer_content(&full)}};
    bmc_cmap_subtable subtables[BMC_COUNT(candidates)];
    size_t subtable_count = 0;
    for (size_t i = 0; i < BMC_COUNT(candidates); i++)
        if (candidates[i].content.size)
            subtables[subtable_count++] = candidates[i];
    bmc_cmap_assemble(w, subtables, subtable_count);
    bmc_writer *parts[] = {&bmp, &full, &variations};
    for (size_t i = 0; i < BMC_COUNT(parts); i++) {
        bmc_writer_fail(w, parts[i]->status);
        bmc_writer_release(parts[i]);
    }
}
