/* Skin tones do not always change places with the rest, so any other order of an emoji's characters
 * counts as reversed if it leads to that emoji's glyph. */
#include "resolve/reversed_text.h"

#include <string.h>

#include "unicode/emoji.h"

/* Its glyph, then its characters by code point. `points` is NULL when memory is short. */
static bmc_sequence unordered(bmc_arena *arena, const bmc_mapping *mapping)
{
    bmc_sequence_buffer buffer;
    bmc_sequence text = bmc_sequence_key(mapping->sequence, &buffer);
    uint32_t *key = BMC_NEW(arena, uint32_t, text.length + 1);
    if (key) {
        key[0] = mapping->glyph;
        memcpy(key + 1, text.points, bmc_sequence_size(text));
        bmc_code_points_sort(key + 1, text.length);
    }
    return (bmc_sequence){key, text.length + 1};
}

bmc_status bmc_reversed_text_drop(bmc_arena *arena, bmc_font *font)
{
    bmc_mapping *mappings = font->mappings.items;
    bmc_map emoji = {0};
    for (size_t i = 0; i < font->mappings.count; i++) {
        if (bmc_emoji_find(mappings[i].sequence) == BMC_NONE)
            continue;
        bmc_sequence key = unordered(arena, &mappings[i]);
        if (!key.points)
            return BMC_ERR_MEMORY;
        BMC_TRY(bmc_map_intern(arena, &emoji, key.points, bmc_sequence_size(key), &(uint32_t){0}));
    }
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence key = unordered(arena, &mappings[i]);
        if (!key.points)
            return BMC_ERR_MEMORY;
        if (bmc_emoji_find(mappings[i].sequence) != BMC_NONE ||
            bmc_map_find(&emoji, key.points, bmc_sequence_size(key)) == BMC_NONE)
            mappings[kept++] = mappings[i];
    }
    font->mappings.count = kept;
    return BMC_OK;
}
