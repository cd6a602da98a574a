/* A hash map from byte strings to indexes. It borrows its keys and lives in an arena. */
#ifndef BMC_SUPPORT_MAP_H
#define BMC_SUPPORT_MAP_H

#include "support/arena.h"

#define BMC_NONE UINT32_MAX

/* Start from {0}. */
typedef struct bmc_map {
    struct bmc_map_slot *slots;
    size_t count, capacity;
} bmc_map;

/* Makes room for `count` keys in all, to spare the growth steps. */
bmc_status bmc_map_reserve(bmc_arena *arena, bmc_map *map, size_t count);

/* BMC_NONE when the key is absent. */
uint32_t bmc_map_find(const bmc_map *map, const void *key, size_t size);

/* Adds the key with *value if it is new; otherwise sets *value to the one it has. */
bmc_status bmc_map_intern(bmc_arena *arena, bmc_map *map, const void *key, size_t size,
                          uint32_t *value);

#endif
