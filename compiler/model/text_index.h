/* Two ways to look a number up by a sequence. Both copy what they keep into the arena, and both
 * keep the first number that a sequence is given: adding sets *value to that one. */
#ifndef BMC_MODEL_TEXT_INDEX_H
#define BMC_MODEL_TEXT_INDEX_H

#include "model/sequence.h"
#include "support/map.h"

/* By its exact spelling, in a plain map. */
bmc_status bmc_spelling_add(bmc_arena *arena, bmc_map *map, bmc_sequence spelled, uint32_t *value);

static inline uint32_t bmc_spelling_find(const bmc_map *map, bmc_sequence spelled)
{
    return bmc_map_find(map, spelled.points, bmc_sequence_size(spelled));
}

/* With or without U+FE0F. Start from {0}. */
typedef struct bmc_text_index {
    bmc_map by_key;
    /* Single code points go here instead, since hashing tens of thousands misses the cache with
     * each: pages of 256 entries, each a value plus 1. */
    uint32_t **by_character;
} bmc_text_index;

bmc_status bmc_text_index_add(bmc_arena *arena, bmc_text_index *index, bmc_sequence text,
                              uint32_t *value);

/* The same without a copy, for text that lasts as long as the index. */
bmc_status bmc_text_index_borrow(bmc_arena *arena, bmc_text_index *index, bmc_sequence text,
                                 uint32_t *value);

/* BMC_NONE when it is absent. */
uint32_t bmc_text_index_find(const bmc_text_index *index, bmc_sequence text);

#endif
