/* Sorts, searches and merges character maps. */
#ifndef BMC_TABLES_CMAP_MAP_H
#define BMC_TABLES_CMAP_MAP_H

#include "format/character_map.h"
#include "model/font.h"

/* By selector, then code point. */
int bmc_variation_order(const bmc_variation *a, const bmc_variation *b);

/* Sorts both lists. Of the entries for one character or sequence, the lowest glyph stays. */
void bmc_character_map_sort(bmc_character_map *map);

/* The rest take sorted maps. */

/* Each gives NULL or BMC_NONE when the map has no such entry. */
const bmc_variation *bmc_character_map_find_variation(const bmc_character_map *map,
                                                      const bmc_variation *key);
uint32_t bmc_character_map_find(const bmc_character_map *map, uint32_t code_point);

/* Gives `map` the entries of `added`, in place of its own where they meet. Sets *changed if that
 * makes a difference. */
bmc_status bmc_character_map_overlay(bmc_arena *arena, bmc_character_map *map,
                                     const bmc_character_map *added, bool *changed);

#endif
