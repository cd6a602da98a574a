/* Skin tones do not always change places with the rest, so any other order of an emoji's characters
 * counts as reversed if it leads to that emoji's glyph. */
#include <string.h>

#include "resolve/resolve.h"
#include "unicode/emoji.h"

/* Its glyph, then its characters by code point. */
static bmc_sequence unordered(const bmc_mapping *mapping, uint32_t *words)
{
    bmc_sequence_buffer buffer;
    bmc_sequence text = bmc_sequence_key(mapping->sequence, &buffer);
    words[0] = mapping->glyph;
    memcpy(words + 1, text.points, bmc_sequence_size(text));
    bmc_numbers_sort(words + 1, text.length);
    return (bmc_sequence){words, text.length + 1};
}

bmc_status bmc_reversed_text_drop(bmc_arena *arena, bmc_font *font)
{
    bmc_mapping *mappings = font->mappings.items;
    uint32_t words[BMC_MAX_SEQUENCE + 1];
    bmc_map emoji = {0};
    for (size_t i = 0; i < font->mappings.count; i++)
        if (bmc_emoji_find(mappings[i].sequence) != BMC_NONE)
            BMC_TRY(
                bmc_spelling_add(arena, &emoji, unordered(&mappings[i], words), &(uint32_t){0}));
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++)
        if (bmc_emoji_find(mappings[i].sequence) != BMC_NONE ||
            bmc_spelling_find(&emoji, unordered(&mappings[i], words)) == BMC_NONE)
            mappings[kept++] = mappings[i];
    font->mappings.count = kept;
    return BMC_OK;
}
