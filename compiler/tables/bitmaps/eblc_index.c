/* https://learn.microsoft.com/typography/opentype/spec/eblc
 * Index formats 1 to 5. Like every reader, this takes a glyph from the first range that covers it,
 * even where that range has no image for it. */
#include "tables/bitmaps/eblc_index.h"

#include <string.h>

#include "format/rules.h"

typedef struct subtable {
    uint32_t number;              /* of its range record */
    uint32_t first, last, offset; /* from its range record */
    bmc_formats formats;          /* 255 stands for anything larger */
    uint32_t data_offset;
    uint32_t image_size; /* formats 2 and 5 */
    bmc_bytes metrics;   /* likewise */
    uint32_t count;      /* of glyphs that it describes */
    bmc_reader array;    /* its offsets or glyph IDs; failed when it does not fit */
    size_t end;          /* from the list's start */
} subtable;

typedef struct listing {
    bmc_walk *walk;
    bmc_place place;
    size_t data_size;
    bmc_index_entries *entries;
} listing;

static uint64_t array_size(const subtable *s)
{
    uint64_t count = s->count;
    switch (s->formats.index) {
    case 1:
    case 4:
        return 4 * (count + 1);
    case 3:
        return 2 * (count + 1);
    case 5:
        return 2 * count;
    default:
        return 0;
    }
}

static uint8_t read_format(bmc_reader *r)
{
    uint16_t format = bmc_read_u16(r);
    return (uint8_t)BMC_MIN(format, UINT8_MAX);
}

/* `ranges` stands at a range record. */
static subtable read_subtable(bmc_reader *ranges)
{
    subtable s = {.first = bmc_read_u16(ranges)};
    s.last = bmc_read_u16(ranges);
    s.offset = bmc_read_u32(ranges);
    bmc_reader r = bmc_reader_from(ranges, s.offset);
    s.formats.index = read_format(&r);
    s.formats.image = read_format(&r);
    s.data_offset = bmc_read_u32(&r);
    if (bmc_index_is_uniform(s.formats.index)) {
        s.image_size = bmc_read_u32(&r);
        s.metrics = bmc_read_bytes(&r, BMC_BIG_METRICS_SIZE);
    }
    if (bmc_index_is_sparse(s.formats.index))
        s.count = bmc_read_u32(&r);
    else if (s.first <= s.last)
        s.count = s.last - s.first + 1;
    s.array = bmc_reader_slice(&r, r.position, array_size(&s));
    s.end = s.offset + r.position + s.array.size;
    return s;
}

bool bmc_index_list_afford(bmc_walk *walk, const bmc_index_list *list)
{
    bmc_reader ranges = list->reader;
    if (!bmc_reader_expect(&ranges, list->range_count, BMC_RANGE_RECORD_SIZE))
        return true;
    for (uint32_t i = 0; i < list->range_count; i++) {
        subtable s = read_subtable(&ranges);
        uint32_t span = s.first <= s.last ? s.last - s.first + 1 : 0;
        if (!bmc_walk_spend(walk, bmc_range_cost(span, s.array.failed ? 0 : s.count)))
            return false;
    }
    return true;
}

static const char *formats_fault(const listing *l, bmc_table table, bmc_formats formats)
{
    /* To the planner, 0 means a format left open. */
    formats.index = formats.index ? formats.index : UINT8_MAX;
    formats.image = formats.image ? formats.image : UINT8_MAX;
    return bmc_formats_fault(table, l->walk->strike->content.depth, formats);
}

/* Logs a fault of the subtable's range record or header. */
static bool is_readable(const listing *l, const subtable *s)
{
    if (s->first > s->last) {
        bmc_walk_log(l->walk, BMC_HARM_UNREADABLE, l->place, "range-reversed",
                     "a range runs from glyph %u back to glyph %u; get a sound copy", s->first,
                     s->last);
        return false;
    }
    if (s->array.failed) {
        bmc_walk_log(l->walk, BMC_HARM_UNREADABLE, l->place, "offset-out-of-bounds",
                     "the index subtable for glyphs %u to %u does not fit in the locator table; "
                     "get a sound copy",
                     s->first, s->last);
        return false;
    }
    /* What CBDT could hold is readable in any table, so such a font can be converted. */
    bool readable = !formats_fault(l, BMC_TABLE_CBDT, s->formats);
    const char *fault = formats_fault(l, l->walk->table->table, s->formats);
    if (fault)
        bmc_walk_log(l->walk, readable ? BMC_HARM_INVALID : BMC_HARM_UNREADABLE, l->place,
                     BMC_CODE_FORMAT_INVALID,
                     "glyphs %u to %u have index format %u and image format %u: %s", s->first,
                     s->last, s->formats.index, s->formats.image, fault);
    return readable;
}

/* Logs why readers never come to the glyph's image, if so. */
static bool is_reachable(const listing *l, const subtable *s, uint32_t glyph)
{
    if (glyph >= l->walk->glyph_count)
        bmc_walk_log(l->walk, BMC_HARM_HIDDEN, l->place, "glyph-count",
                     "there is an image for glyph %u, but maxp counts %u glyphs; correct maxp or "
                     "drop the image",
                     glyph, l->walk->glyph_count);
    else if (glyph < s->first || glyph > s->last)
        bmc_walk_log(l->walk, BMC_HARM_HIDDEN, l->place, "glyph-outside-range",
                     "glyph %u is listed in the subtable for glyphs %u to %u, where no reader "
                     "looks for it; widen the range",
                     glyph, s->first, s->last);
    else if (l->entries->claimed[glyph])
        bmc_walk_log(l->walk, BMC_HARM_HIDDEN, l->place, "glyph-hidden",
                     "no reader finds the image of glyph %u in the range %u to %u, as an earlier "
                     "entry covers that glyph; make the ranges disjoint",
                     glyph, s->first, s->last);
    else
        return true;
    return false;
}

/* Returns false when the rest of the subtable cannot be trusted. */
static bool add_entry(const listing *l, const subtable *s, uint32_t glyph, uint64_t start,
                      uint64_t end)
{
    if (start == end && !s->metrics.data)
        return true;
    start += s->data_offset;
    end += s->data_offset;
    if (end < start) {
        bmc_walk_log(l->walk, BMC_HARM_UNREADABLE, l->place, "offset-order",
                     "the image of glyph %u ends before it starts; get a sound copy", glyph);
        return false;
    }
    if (!is_reachable(l, s, glyph))
        return true;
    if (start < BMC_DATA_HEADER_SIZE || end > l->data_size) {
        bmc_walk_log(l->walk, BMC_HARM_UNREADABLE, l->place, "offset-out-of-bounds",
                     "the image of glyph %u lies outside the data table; get a sound copy", glyph);
        return false;
    }
    l->entries->claimed[glyph] = true;
    l->entries->items[l->entries->count++] = (bmc_index_entry){
        glyph, (uint32_t)start, (uint32_t)(end - start), s->number, s->formats, s->metrics};
    return true;
}

/* Entry `i` may be the one after the last. */
static uint64_t offset_at(const subtable *s, size_t i)
{
    bmc_bytes array = {s->array.data, s->array.size};
    switch (s->formats.index) {
    case 1:
        return bmc_u32_at(array, 4 * i);
    case 3:
        return bmc_u16_at(array, 2 * i);
    case 4:
        return bmc_u16_at(array, 4 * i + 2);
    default:
        return (uint64_t)s->image_size * i;
    }
}

static uint32_t glyph_at(const subtable *s, size_t i)
{
    if (!bmc_index_is_sparse(s->formats.index))
        return s->first + (uint32_t)i;
    return bmc_u16_at((bmc_bytes){s->array.data, s->array.size},
                      i * (s->formats.index == 4 ? 4 : 2));
}

static void judge_glyph_list(const listing *l, const subtable *s)
{
    for (size_t i = 1; i < s->count; i++) {
        if (glyph_at(s, i) < glyph_at(s, i - 1)) {
            bmc_walk_log(l->walk, BMC_HARM_INVALID, l->place, "glyph-order",
                         "glyph %u is listed after glyph %u, so Chromium, which bisects the list, "
                         "misses some; sort it",
                         glyph_at(s, i), glyph_at(s, i - 1));
            return;
        }
    }
    if (s->formats.index == 4 && s->count && l->walk->table->table == BMC_TABLE_CBDT &&
        glyph_at(s, s->count) <= glyph_at(s, s->count - 1))
        bmc_walk_log(l->walk, BMC_HARM_RISKY, l->place, "index-closing-pair",
                     "the pair that closes index format 4 names glyph %u, so Chromium may lose "
                     "glyph %u; give it a higher ID",
                     glyph_at(s, s->count), glyph_at(s, s->count - 1));
}

static void read_entries(const listing *l, const subtable *s)
{
    uint8_t *claimed = l->entries->claimed + s->first;
    size_t span = s->last - s->first + 1;
    bool overlaps = memchr(claimed, true, span);
    size_t errors = l->walk->run->log.errors;
    for (size_t i = 0; i < s->count; i++)
        if (!add_entry(l, s, glyph_at(s, i), offset_at(s, i), offset_at(s, i + 1)))
            break;
    memset(claimed, true, span);
    if (overlaps && errors == l->walk->run->log.errors)
        bmc_walk_log(l->walk, BMC_HARM_RISKY, l->place, "range-overlap",
                     "the range %u to %u overlaps an earlier one, though it loses no image by "
                     "that; make the ranges disjoint",
                     s->first, s->last);
    if (bmc_index_is_sparse(s->formats.index))
        judge_glyph_list(l, s);
    if (s->offset % 4)
        bmc_walk_log(l->walk, BMC_HARM_RISKY, l->place, "index-alignment",
                     "the index subtable for glyphs %u to %u does not start on a 4-byte boundary, "
                     "as OpenType requires; pad the one before it",
                     s->first, s->last);
}

static void judge_size_record(const listing *l, const bmc_index_list *list, size_t list_end)
{
    if (list_end > list->stated_size || list->stated_size > list->reader.size)
        bmc_walk_log(l->walk, BMC_HARM_NONE, l->place, "index-size",
                     "it states %u bytes for an index of %zu; correct the size", list->stated_size,
                     list_end);
    if (l->entries->count == 0)
        return;
    uint32_t first = l->entries->items[0].glyph;
    uint32_t last = l->entries->items[l->entries->count - 1].glyph;
    /* Only Chromium heeds the range, and it reads only CBDT. */
    bool heeded = l->walk->table->table == BMC_TABLE_CBDT;
    if (first < list->first_glyph || last > list->last_glyph)
        bmc_walk_log(l->walk, heeded ? BMC_HARM_RISKY : BMC_HARM_NONE, l->place,
                     "strike-glyph-range",
                     "it states glyphs %u to %u but holds %u to %u%s; correct startGlyphIndex and "
                     "endGlyphIndex",
                     list->first_glyph, list->last_glyph, first, last,
                     heeded ? ", so Chromium loses the rest" : "");
}

static int compare_entries(const void *a, const void *b)
{
    return bmc_compare(((const bmc_index_entry *)a)->glyph, ((const bmc_index_entry *)b)->glyph);
}

void bmc_index_list_read(bmc_walk *walk, const bmc_index_list *list, size_t data_size,
                         bmc_index_entries *entries)
{
    listing l = {walk, walk->strike->content.place, data_size, entries};
    memset(entries, 0, sizeof *entries);
    bmc_reader ranges = list->reader;
    if (!bmc_reader_expect(&ranges, list->range_count, BMC_RANGE_RECORD_SIZE)) {
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, l.place, "offset-out-of-bounds",
                     "its %u range records do not fit in the locator table; get a sound copy",
                     list->range_count);
        return;
    }
    size_t list_end = 0;
    uint32_t previous_first = 0;
    for (uint32_t i = 0; i < list->range_count; i++) {
        subtable s = read_subtable(&ranges);
        s.number = i;
        if (!is_readable(&l, &s))
            continue;
        if (s.first < previous_first)
            bmc_walk_log(walk, BMC_HARM_RISKY, l.place, "range-order",
                         "the range from glyph %u follows the one from glyph %u; sort the ranges, "
                         "as OpenType requires",
                         s.first, previous_first);
        previous_first = s.first;
        list_end = BMC_MAX(list_end, s.end);
        read_entries(&l, &s);
    }
    bmc_sort(entries->items, entries->count, sizeof entries->items[0], compare_entries);
    if (!walk->strike->damaged)
        judge_size_record(&l, list, list_end);
}
