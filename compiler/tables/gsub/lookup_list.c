/* https://learn.microsoft.com/typography/opentype/spec/gsub
 * https://learn.microsoft.com/typography/opentype/spec/chapter2 */
#include "tables/gsub/lookup_list.h"

#include "tables/gsub/read.h"

enum { USES_MARK_FILTERING_SET = 0x10, EXTENSION_BYTES = 8 };

struct bmc_extension {
    size_t position, target;
};

static uint16_t narrow(bmc_lookup_list *list, size_t value)
{
    list->overflows |= value > UINT16_MAX;
    return (uint16_t)value;
}

bmc_lookup_list bmc_lookup_list_start(bmc_arena *arena, bmc_writer *w, size_t lookup_count)
{
    bmc_lookup_list list = {
        .arena = arena, .w = w, .start = w->size, .extension_type = BMC_GSUB_EXTENSION};
    bmc_write_u16(w, narrow(&list, lookup_count));
    bmc_write_zeros(w, 2 * lookup_count);
    return list;
}

void bmc_lookup_list_point(bmc_lookup_list *list, size_t index, size_t position)
{
    bmc_patch_u16(list->w, list->start + 2 + 2 * index, narrow(list, position - list->start));
}

void bmc_lookup_list_add_header(bmc_lookup_list *list, uint32_t flags, size_t extension_count,
                                uint32_t mark_set)
{
    size_t size = 6 + 2 * extension_count + (flags & USES_MARK_FILTERING_SET ? 2 : 0);
    bmc_write_u16(list->w, list->extension_type);
    bmc_write_u16(list->w, flags);
    bmc_write_u16(list->w, narrow(list, extension_count));
    for (size_t i = 0; i < extension_count; i++)
        bmc_write_u16(list->w, narrow(list, size + EXTENSION_BYTES * i));
    if (flags & USES_MARK_FILTERING_SET)
        bmc_write_u16(list->w, mark_set);
}

void bmc_lookup_list_add_extension(bmc_lookup_list *list, uint32_t type, size_t target)
{
    struct bmc_extension *added = BMC_PUSH(list->arena, &list->extensions);
    if (added)
        *added = (struct bmc_extension){list->w->size, target};
    else
        bmc_writer_fail(list->w, BMC_ERR_MEMORY);
    bmc_write_u16(list->w, 1);
    bmc_write_u16(list->w, type);
    bmc_write_u32(list->w, 0); /* extensionOffset */
}

static size_t set_length(const bmc_ligature_subtable *subtable, size_t from)
{
    size_t end = from;
    while (end < subtable->count &&
           subtable->ligatures[end].components[0] == subtable->ligatures[from].components[0])
        end++;
    return end - from;
}

static void write_set(bmc_writer *w, const bmc_ligature *ligatures, size_t count)
{
    size_t start = w->size;
    bmc_write_u16(w, (int64_t)count);
    bmc_write_zeros(w, 2 * count);
    for (size_t i = 0; i < count; i++) {
        bmc_patch_u16(w, start + 2 + 2 * i, (int64_t)(w->size - start));
        bmc_write_u16(w, ligatures[i].glyph);
        bmc_write_u16(w, ligatures[i].length);
        for (size_t j = 1; j < ligatures[i].length; j++)
            bmc_write_u16(w, ligatures[i].components[j]);
    }
}

/* A LigatureSubstFormat1 subtable. */
static void write_ligatures(bmc_writer *w, const bmc_ligature_subtable *subtable)
{
    size_t set_count = 0;
    for (size_t i = 0; i < subtable->count; i += set_length(subtable, i))
        set_count++;
    size_t start = w->size;
    bmc_write_u16(w, 1);
    bmc_write_u16(w, (int64_t)(6 + 2 * set_count)); /* the coverage follows the offsets */
    bmc_write_u16(w, (int64_t)set_count);
    bmc_write_zeros(w, 2 * set_count);
    bmc_write_u16(w, 1);
    bmc_write_u16(w, (int64_t)set_count);
    for (size_t i = 0; i < subtable->count; i += set_length(subtable, i))
        bmc_write_u16(w, subtable->ligatures[i].components[0]);
    for (size_t i = 0, length, slot = start + 6; i < subtable->count; i += length, slot += 2) {
        length = set_length(subtable, i);
        bmc_patch_u16(w, slot, (int64_t)(w->size - start));
        write_set(w, &subtable->ligatures[i], length);
    }
}

/* No flags, so that a font's glyph classes make it skip nothing. */
static void add_ligature_lookup(bmc_lookup_list *list, const bmc_ligature_lookup *lookup)
{
    bmc_lookup_list_add_header(list, 0, lookup->count, 0);
    for (size_t i = 0; i < lookup->count; i++) {
        bmc_lookup_list_add_extension(list, BMC_GSUB_LIGATURE, list->body.size);
        write_ligatures(&list->body, &lookup->items[i]);
    }
}

void bmc_lookup_list_add_plan(bmc_lookup_list *list, size_t first_index,
                              const bmc_ligature_plan *plan)
{
    const bmc_ligature_lookup *lookups = plan->lookups.items;
    for (size_t i = 0, position = 0; i < plan->lookups.count; i++) {
        bool repeats = i > 0 && lookups[i].items == lookups[i - 1].items;
        if (!repeats) {
            position = list->w->size;
            add_ligature_lookup(list, &lookups[i]);
        }
        bmc_lookup_list_point(list, first_index + i, position);
    }
}

void bmc_lookup_list_add_corrections(bmc_lookup_list *list, size_t index,
                                     const bmc_advance_corrections *corrections)
{
    enum { X_ADVANCE = 4 };
    bmc_writer *w = &list->body;
    int64_t count = (int64_t)corrections->count;
    bmc_lookup_list_point(list, index, list->w->size);
    bmc_lookup_list_add_header(list, 0, 1, 0);
    bmc_lookup_list_add_extension(list, BMC_GPOS_SINGLE, w->size);
    bmc_write_u16(w, 2);             /* format: a value for each glyph */
    bmc_write_u16(w, 8 + 2 * count); /* coverageOffset */
    bmc_write_u16(w, X_ADVANCE);
    bmc_write_u16(w, count);
    for (size_t i = 0; i < corrections->count; i++)
        bmc_write_i16(w, corrections->items[i].units);
    bmc_write_u16(w, 1); /* coverage format: a list */
    bmc_write_u16(w, count);
    for (size_t i = 0; i < corrections->count; i++)
        bmc_write_u16(w, corrections->items[i].glyph);
}

bool bmc_lookup_list_finish(bmc_lookup_list *list)
{
    bmc_writer *w = list->w;
    for (size_t i = 0; i < list->extensions.count; i++) {
        struct bmc_extension e = list->extensions.items[i];
        bmc_patch_u32(w, e.position + 4, (int64_t)(w->size + e.target - e.position));
    }
    bmc_writer_fail(w, list->body.status);
    bmc_write_bytes(w, list->body.data, list->body.size);
    bmc_writer_release(&list->body);
    return !list->overflows;
}
