/* https://learn.microsoft.com/typography/opentype/spec/cmap */
#include <stdlib.h>
#include <string.h>

#include "tables/cmap/cmap.h"

typedef int comparator(const void *, const void *);

/* Either list of a map. `order` leaves the glyph out. */
typedef struct list {
    void *items;
    size_t count, item_size;
    comparator *order;
} list;

static int character_order(const void *a, const void *b)
{
    return bmc_compare(((const bmc_character *)a)->code_point,
                       ((const bmc_character *)b)->code_point);
}

int bmc_variation_order(const bmc_variation *a, const bmc_variation *b)
{
    int order = bmc_compare(a->selector, b->selector);
    return order ? order : bmc_compare(a->code_point, b->code_point);
}

static int variation_order(const void *a, const void *b)
{
    return bmc_variation_order(a, b);
}

static list characters_of(const bmc_character_map *map)
{
    return (list){map->characters.items, map->characters.count, sizeof(bmc_character),
                  character_order};
}

static list variations_of(const bmc_character_map *map)
{
    return (list){map->variations.items, map->variations.count, sizeof(bmc_variation),
                  variation_order};
}

static void *item_at(list l, size_t index)
{
    return (char *)l.items + index * l.item_size;
}

static int compare_characters(const void *first, const void *second)
{
    const bmc_character *a = first;
    const bmc_character *b = second;
    int order = character_order(a, b);
    return order ? order : bmc_compare(a->glyph, b->glyph);
}

static int compare_variations(const void *first, const void *second)
{
    const bmc_variation *a = first;
    const bmc_variation *b = second;
    int order = variation_order(a, b);
    return order ? order : bmc_compare(a->glyph, b->glyph);
}

/* Returns how many stay. */
static size_t sort_distinct(list l, comparator *compare)
{
    bmc_sort(l.items, l.count, l.item_size, compare);
    size_t kept = 0;
    for (size_t i = 0; i < l.count; i++)
        if (!kept || l.order(item_at(l, kept - 1), item_at(l, i)))
            memmove(item_at(l, kept++), item_at(l, i), l.item_size);
    return kept;
}

void bmc_character_map_sort(bmc_character_map *map)
{
    map->characters.count = sort_distinct(characters_of(map), compare_characters);
    map->variations.count = sort_distinct(variations_of(map), compare_variations);
}

static const void *find(list l, const void *key)
{
    return l.count ? bsearch(key, l.items, l.count, l.item_size, l.order) : NULL;
}

const bmc_variation *bmc_character_map_find_variation(const bmc_character_map *map,
                                                      const bmc_variation *key)
{
    return find(variations_of(map), key);
}

uint32_t bmc_character_map_find(const bmc_character_map *map, uint32_t code_point)
{
    const bmc_character *found = find(characters_of(map), &(bmc_character){code_point, 0});
    return found ? found->glyph : BMC_NONE;
}

/* The result's items are NULL when memory is short. */
static list merge(bmc_arena *arena, list old, list added, bool *changed)
{
    size_t size = old.item_size;
    list merged = {bmc_arena_array(arena, old.count + added.count, size), 0, size, old.order};
    for (size_t i = 0, j = 0; merged.items && (i < old.count || j < added.count);) {
        int order = i == old.count     ? 1
                    : j == added.count ? -1
                                       : old.order(item_at(old, i), item_at(added, j));
        const void *next = order < 0 ? item_at(old, i) : item_at(added, j);
        *changed |= order > 0 || memcmp(next, item_at(old, i), size) != 0;
        memcpy(item_at(merged, merged.count++), next, size);
        i += order <= 0;
        j += order >= 0;
    }
    return merged;
}

bmc_status bmc_character_map_overlay(bmc_arena *arena, bmc_character_map *map,
                                     const bmc_character_map *added, bool *changed)
{
    list characters = merge(arena, characters_of(map), characters_of(added), changed);
    list variations = merge(arena, variations_of(map), variations_of(added), changed);
    if (!characters.items || !variations.items)
        return BMC_ERR_MEMORY;
    *map = (bmc_character_map){{characters.items, characters.count, characters.count},
                               {variations.items, variations.count, variations.count}};
    return BMC_OK;
}
