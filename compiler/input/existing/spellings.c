#include <string.h>

#include "input/existing/candidates.h"

bmc_status bmc_spellings_add(bmc_spellings *spellings, uint32_t glyph, bmc_sequence text)
{
    return bmc_sequences_add(spellings->arena, &spellings->of_glyph[glyph], text);
}

bmc_status bmc_spellings_start(bmc_arena *arena, const bmc_font *font, bmc_spellings *spellings)
{
    *spellings = (bmc_spellings){arena, BMC_NEW(arena, bmc_sequences, font->fixed_glyphs)};
    if (!spellings->of_glyph)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence character = {mapping->sequence.points, 1};
        /* EmojiCompat gives each emoji a second code, which is never part of a sequence. */
        if (bmc_is_android_code(character) && spellings->of_glyph[mapping->glyph].count)
            continue;
        if (mapping->sequence.length == 1 ||
            bmc_font_find_sequence(font, character) != mapping->glyph)
            BMC_TRY(bmc_spellings_add(spellings, mapping->glyph, mapping->sequence));
    }
    return BMC_OK;
}

uint32_t bmc_spellings_count(const bmc_spellings *spellings, const bmc_pattern *pattern)
{
    uint64_t product = 1;
    for (const bmc_glyph_set *set = pattern->sets; set < pattern->sets + pattern->length; set++) {
        uint64_t sum = 0;
        for (size_t i = 0; i < set->count; i++)
            sum += spellings->of_glyph[set->items[i]].count;
        product = BMC_MIN(product * BMC_MIN(sum, UINT32_MAX), UINT32_MAX);
    }
    return (uint32_t)product;
}

/* One of the texts for a position: which of its glyphs, and which spelling of that. */
typedef struct cursor {
    size_t glyph, spelling;
} cursor;

/* Moves on to a spelling that exists, of which the set must have one. True if it wrapped around. */
static bool settle(const bmc_spellings *spellings, const bmc_glyph_set *set, cursor *at)
{
    bool wraps = false;
    while (at->spelling == spellings->of_glyph[set->items[at->glyph]].count) {
        *at = (cursor){(at->glyph + 1) % set->count, 0};
        wraps |= at->glyph == 0;
    }
    return wraps;
}

static bmc_status add_text(const bmc_spellings *spellings, const bmc_pattern *pattern,
                           const cursor *at, bmc_sequences *texts)
{
    bmc_sequence_buffer joined;
    joined.length = 0;
    for (size_t i = 0; i < pattern->length; i++) {
        uint32_t glyph = pattern->sets[i].items[at[i].glyph];
        bmc_sequence part = spellings->of_glyph[glyph].items[at[i].spelling];
        if (part.length > BMC_MAX_SEQUENCE - joined.length)
            return BMC_OK;
        memcpy(joined.points + joined.length, part.points, bmc_sequence_size(part));
        joined.length += part.length;
    }
    bmc_sequence text = bmc_sequence_copy(spellings->arena, bmc_sequence_of(&joined));
    return bmc_sequences_add(spellings->arena, texts, text);
}

bmc_status bmc_spellings_list(const bmc_spellings *spellings, const bmc_pattern *pattern,
                              uint32_t most, bmc_sequences *texts)
{
    uint32_t count = bmc_spellings_count(spellings, pattern);
    cursor at[BMC_MAX_SEQUENCE] = {{0}};
    texts->count = 0;
    for (size_t i = 0; i < pattern->length && count; i++)
        settle(spellings, &pattern->sets[i], &at[i]);
    for (uint32_t made = 0; made < BMC_MIN(count, most); made++) {
        BMC_TRY(add_text(spellings, pattern, at, texts));
        bool carries = true; /* like an odometer */
        for (size_t i = 0; i < pattern->length && carries; i++) {
            at[i].spelling++;
            carries = settle(spellings, &pattern->sets[i], &at[i]);
        }
    }
    return BMC_OK;
}
