#include "input/existing/new_text.h"

typedef struct weigher {
    bmc_font *font;
    bmc_font *added; /* only an index of the mappings that are not carried */
} weigher;

static bmc_status index_added(bmc_run *run, weigher *w)
{
    w->added = bmc_font_create(run);
    if (!w->added)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < w->font->mappings.count; i++) {
        const bmc_mapping *mapping = &w->font->mappings.items[i];
        if (!mapping->carried && !mapping->needs_selector)
            BMC_TRY(bmc_font_map(run, w->added, mapping->sequence, mapping->glyph, mapping->place));
    }
    return BMC_OK;
}

/* New art makes cmap swallow a following U+FE0F, which a ligature may count on. */
static bool loses_selector(const bmc_font *font, bmc_sequence text)
{
    for (uint32_t i = 1; i < text.length && text.length > 2; i++) {
        if (text.points[i] != BMC_EMOJI_SELECTOR)
            continue;
        uint32_t before = bmc_font_find_sequence(font, (bmc_sequence){&text.points[i - 1], 1});
        if (before != BMC_NONE && font->glyphs.items[before].master)
            return true;
    }
    return false;
}

/* Whether the new lookups, or new cmap entries, could keep the carried ligatures from forming. */
static bool disturbs_ligatures(const weigher *w)
{
    for (size_t i = 0; i < w->font->mappings.count; i++) {
        const bmc_mapping *mapping = &w->font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence text = mapping->sequence;
        if (mapping->carried
                ? bmc_font_find_sequence(w->added, text) != BMC_NONE ||
                      loses_selector(w->font, text)
                : mapping->needs_selector || bmc_sequence_key(text, &buffer).length > 1)
            return true;
    }
    return w->font->unknown_flag != BMC_NONE;
}

static void drop_overridden(const weigher *w)
{
    size_t kept = 0;
    for (size_t i = 0; i < w->font->mappings.count; i++) {
        bmc_mapping mapping = w->font->mappings.items[i];
        uint32_t added = bmc_font_find_sequence(w->added, mapping.sequence);
        if (!mapping.carried || added == BMC_NONE || added == mapping.glyph)
            w->font->mappings.items[kept++] = mapping;
    }
    w->font->mappings.count = kept;
}

/* The new lookup runs first, where a short new sequence would break up a longer carried one, and a
 * new flag would pair the wrong indicators. So it takes in the font's emoji sequences too. */
static void restate_ligatures(bmc_font *font, const bool *has_picture)
{
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        if (mapping->carried && bmc_needs_ligature(key) && has_picture[mapping->glyph] &&
            bmc_font_find_sequence(font, key) == mapping->glyph)
            mapping->carried = false;
    }
}

bool *bmc_existing_pictures(bmc_arena *arena, const bmc_font *font)
{
    bool *has_picture = BMC_NEW(arena, bool, font->glyphs.count);
    for (size_t i = 0; has_picture && i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        for (size_t j = 0; strike->tables & BMC_COLOUR_TABLES && j < strike->bitmaps.count; j++)
            has_picture[strike->bitmaps.items[j].glyph] = true;
    }
    return has_picture;
}

bmc_status bmc_existing_admit_text(bmc_run *run, bmc_font *font, const bool *has_picture)
{
    weigher w = {.font = font};
    BMC_TRY(index_added(run, &w));
    bool disturbs = disturbs_ligatures(&w);
    drop_overridden(&w);
    if (disturbs)
        restate_ligatures(font, has_picture);
    return BMC_OK;
}
