/* The new ligatures run before the font's own rules, and new characters get glyphs that those rules
 * do not know. Either breaks up a carried sequence that contains them, which must therefore join
 * the new ligatures; and so on for the sequences that contain that one. Flags go all together,
 * because indicators have to pair up from the left. */
#include "resolve/resolve.h"

typedef struct finder {
    bmc_arena *arena;
    const bmc_font *font;
    bmc_map intruders; /* the new and the disturbed texts, as patterns */
    uint32_t longest;
    bool has_flag, has_ligature;
} finder;

/* What a ligature sees: characters that share a glyph are the same, and it may skip joiners. */
static bmc_sequence pattern_of(const bmc_font *font, bmc_sequence text, bmc_sequence_buffer *buffer)
{
    buffer->length = 0;
    for (const uint32_t *c = text.points; c < text.points + text.length; c++) {
        if (text.length > 1 && (*c == BMC_ZERO_WIDTH_JOINER || *c == BMC_EMOJI_SELECTOR))
            continue;
        uint32_t glyph = bmc_font_find_character(font, *c);
        buffer->points[buffer->length++] = glyph == BMC_NONE ? BMC_MAX_GLYPHS + *c : glyph;
    }
    return bmc_sequence_of(buffer);
}

static bool is_intruder(const finder *f, bmc_sequence pattern)
{
    return bmc_spelling_find(&f->intruders, pattern) != BMC_NONE;
}

static bmc_status add_intruder(finder *f, bmc_sequence text)
{
    bmc_sequence_buffer buffer;
    bmc_sequence pattern = pattern_of(f->font, text, &buffer);
    f->has_ligature |= bmc_sequence_key_needs_ligature(text);
    f->has_flag |= text.length > 1 && bmc_is_indicator(text.points[0]);
    f->longest = BMC_MAX(f->longest, pattern.length);
    return bmc_spelling_add(f->arena, &f->intruders, pattern, &(uint32_t){0});
}

/* Mappings that only repeat what is carried are not new. */
static bmc_status add_new_text(finder *f)
{
    const bmc_font *font = f->font;
    bmc_map carried = {0};
    if (font->mappings.count == 0)
        return BMC_OK;
    for (const bmc_mapping *m = font->mappings.items;
         m < font->mappings.items + font->mappings.count; m++)
        if (m->carried && bmc_font_find_sequence(font, m->sequence) == m->glyph)
            BMC_TRY(bmc_map_intern(f->arena, &carried, m->sequence.points,
                                   bmc_sequence_size(m->sequence), &(uint32_t){m->glyph}));
    for (const bmc_mapping *m = font->mappings.items;
         m < font->mappings.items + font->mappings.count; m++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(m->sequence, &buffer);
        if (!m->carried && bmc_spelling_find(&carried, key) != m->glyph)
            BMC_TRY(add_intruder(f, key));
    }
    return BMC_OK;
}

static bool contains_intruder(const finder *f, bmc_sequence text)
{
    bmc_sequence_buffer buffer;
    for (uint32_t i = 0; i < text.length; i++)
        if (is_intruder(f, pattern_of(f->font, (bmc_sequence){&text.points[i], 1}, &buffer)))
            return true;
    bmc_sequence pattern = pattern_of(f->font, text, &buffer);
    for (uint32_t start = 0; start < pattern.length; start++)
        for (uint32_t length = 2; length <= BMC_MIN(f->longest, pattern.length - start); length++)
            if (is_intruder(f, (bmc_sequence){pattern.points + start, length}))
                return true;
    return false;
}

/* New art makes cmap swallow a following U+FE0F, which the rules may count on. */
static bool loses_selector(const bmc_font *font, bmc_sequence text)
{
    for (uint32_t i = 1; i < text.length; i++) {
        if (text.points[i] != BMC_EMOJI_SELECTOR)
            continue;
        uint32_t before = bmc_font_find_character(font, text.points[i - 1]);
        if (before != BMC_NONE && font->glyphs.items[before].master)
            return true;
    }
    return false;
}

static bmc_status weigh(finder *f, bmc_sequence text, bool *is_disturbed)
{
    if (*is_disturbed || !bmc_sequence_key_needs_ligature(text))
        return BMC_OK;
    bool joins_flags = bmc_is_flag(text) && (f->font->unknown_flag != BMC_NONE ||
                                             (f->has_flag && bmc_is_indicator(text.points[0])));
    *is_disturbed = joins_flags || loses_selector(f->font, text) ||
                    (f->intruders.count && contains_intruder(f, text));
    return *is_disturbed ? add_intruder(f, text) : BMC_OK;
}

bmc_status bmc_disturbed_text_find(bmc_arena *arena, const bmc_font *font,
                                   bmc_disturbed_text *disturbed)
{
    enum { ROUNDS = 3 }; /* what is disturbed directly, the other flags, and what contains those */
    *disturbed = (bmc_disturbed_text){.mappings = BMC_NEW(arena, bool, font->mappings.count),
                                      .compounds = BMC_NEW(arena, bool, font->compounds.count)};
    if (!disturbed->mappings || !disturbed->compounds)
        return BMC_ERR_MEMORY;
    finder f = {.arena = arena, .font = font};
    BMC_TRY(add_new_text(&f));
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < font->mappings.count; i++)
            if (font->mappings.items[i].carried)
                BMC_TRY(weigh(&f, font->mappings.items[i].sequence, &disturbed->mappings[i]));
        for (size_t i = 0; i < font->compounds.count; i++)
            BMC_TRY(weigh(&f, font->compounds.items[i].sequence, &disturbed->compounds[i]));
    }
    disturbed->needs_ligatures = f.has_ligature || font->unknown_flag != BMC_NONE;
    return BMC_OK;
}
