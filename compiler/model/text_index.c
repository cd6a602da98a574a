#include "model/text_index.h"

bmc_status bmc_spelling_add(bmc_arena *arena, bmc_map *map, bmc_sequence spelled, uint32_t *value)
{
    bmc_sequence kept = bmc_sequence_copy(arena, spelled);
    return kept.points ? bmc_map_intern(arena, map, kept.points, bmc_sequence_size(kept), value)
                       : BMC_ERR_MEMORY;
}

static bool is_character(bmc_sequence key)
{
    return key.length == 1 && key.points[0] <= BMC_MAX_CODE_POINT;
}

static bmc_status add_character(bmc_arena *arena, bmc_text_index *index, uint32_t character,
                                uint32_t *value)
{
    if (!index->by_character)
        index->by_character = BMC_NEW(arena, uint32_t *, (BMC_MAX_CODE_POINT >> 8) + 1);
    if (!index->by_character)
        return BMC_ERR_MEMORY;
    uint32_t **page = &index->by_character[character >> 8];
    if (!*page)
        *page = BMC_NEW(arena, uint32_t, 256);
    if (!*page)
        return BMC_ERR_MEMORY;
    uint32_t *entry = &(*page)[character & 0xFF];
    if (!*entry)
        *entry = *value + 1;
    *value = *entry - 1;
    return BMC_OK;
}

static bmc_status add(bmc_arena *arena, bmc_text_index *index, bmc_sequence text, bool lasts,
                      uint32_t *value)
{
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(text, &buffer);
    if (is_character(key))
        return add_character(arena, index, key.points[0], value);
    if (lasts && key.length == text.length)
        return bmc_map_intern(arena, &index->by_key, text.points, bmc_sequence_size(text), value);
    return bmc_spelling_add(arena, &index->by_key, key, value);
}

bmc_status bmc_text_index_add(bmc_arena *arena, bmc_text_index *index, bmc_sequence text,
                              uint32_t *value)
{
    return add(arena, index, text, false, value);
}

bmc_status bmc_text_index_borrow(bmc_arena *arena, bmc_text_index *index, bmc_sequence text,
                                 uint32_t *value)
{
    return add(arena, index, text, true, value);
}

uint32_t bmc_text_index_find(const bmc_text_index *index, bmc_sequence text)
{
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(text, &buffer);
    if (!is_character(key))
        return bmc_spelling_find(&index->by_key, key);
    const uint32_t *page = index->by_character ? index->by_character[key.points[0] >> 8] : NULL;
    return page ? page[key.points[0] & 0xFF] - 1 : BMC_NONE;
}
