#include "support/map.h"

#include <string.h>
#include <xxhash.h>

typedef struct bmc_map_slot {
    const void *key; /* NULL when the slot is free */
    uint32_t hash, size, value;
} slot;

/* The slot that holds the key, or the free one where it belongs. */
static slot *probe(const bmc_map *map, const void *key, size_t size, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        slot *candidate = &map->slots[i & (map->capacity - 1)];
        if (!candidate->key || (candidate->hash == hash && candidate->size == size &&
                                (size == 0 || memcmp(candidate->key, key, size) == 0)))
            return candidate;
    }
}

bmc_status bmc_map_reserve(bmc_arena *arena, bmc_map *map, size_t count)
{
    bmc_map larger = {.count = map->count, .capacity = BMC_MAX(map->capacity, 16)};
    while (larger.capacity - larger.capacity / 4 < count)
        larger.capacity *= 2;
    if (larger.capacity == map->capacity)
        return BMC_OK;
    larger.slots = BMC_NEW(arena, slot, larger.capacity);
    if (!larger.slots)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < map->capacity; i++) {
        const slot *old = &map->slots[i];
        if (old->key)
            *probe(&larger, old->key, old->size, old->hash) = *old;
    }
    *map = larger;
    return BMC_OK;
}

uint32_t bmc_map_find(const bmc_map *map, const void *key, size_t size)
{
    if (map->count == 0)
        return BMC_NONE;
    const slot *found = probe(map, key, size, (uint32_t)XXH3_64bits(key, size));
    return found->key ? found->value : BMC_NONE;
}

bmc_status bmc_map_intern(bmc_arena *arena, bmc_map *map, const void *key, size_t size,
                          uint32_t *value)
{
    BMC_TRY(bmc_map_reserve(arena, map, map->count + 1));
    uint32_t hash = (uint32_t)XXH3_64bits(key, size);
    slot *found = probe(map, key, size, hash);
    if (!found->key) {
        *found = (slot){size ? key : "", hash, (uint32_t)size, *value};
        map->count++;
    }
    *value = found->value;
    return BMC_OK;
}
