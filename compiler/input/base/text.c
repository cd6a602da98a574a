#include "input/base/text.h"

/* Whether the new lookups, or new cmap entries, could keep the base's ligatures from forming. */
static bool disturbs_ligatures(const bmc_base_union *u)
{
    const bmc_font *font = u->font;
    for (size_t i = 0; i < u->addition->mappings.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(u->addition->mappings.items[i].sequence, &buffer);
        if (key.length > 1 || bmc_font_find_sequence(font, key) != BMC_NONE)
            return true;
    }
    /* New art makes cmap swallow a following U+FE0F, which a ligature may count on. */
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        for (uint32_t j = 1; j < text.length && text.length > 2; j++) {
            if (text.points[j] != BMC_EMOJI_SELECTOR)
                continue;
            uint32_t before = bmc_font_find_sequence(font, (bmc_sequence){&text.points[j - 1], 1});
            if (before != BMC_NONE && font->glyphs.items[before].master)
                return true;
        }
    }
    return font->unknown_flag != BMC_NONE;
}

/* The new lookup runs first, where a short new sequence would break up a longer one of the base,
 * and a new flag would pair the wrong indicators. So it takes in the base's emoji sequences too. */
static void restate_ligatures(const bmc_base_union *u)
{
    bmc_font *font = u->font;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        uint32_t added = bmc_font_find_sequence(u->addition, key);
        bool overridden = added != BMC_NONE && u->attachments[added].glyph != mapping->glyph;
        if (bmc_needs_ligature(key) && u->has_picture[mapping->glyph] && !overridden &&
            bmc_font_find_sequence(font, key) == mapping->glyph)
            mapping->carried = false;
    }
}

bmc_status bmc_base_text_merge(const bmc_base_union *u)
{
    if (disturbs_ligatures(u))
        restate_ligatures(u);
    for (size_t i = 0; i < u->addition->mappings.count; i++) {
        const bmc_mapping *mapping = &u->addition->mappings.items[i];
        const bmc_attachment *attachment = &u->attachments[mapping->glyph];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        bool needs_selector =
            key.length == 1 && key.points[0] && key.points[0] == attachment->emoji_form_of;
        bmc_sequence emoji_form = {(uint32_t[]){key.points[0], BMC_EMOJI_SELECTOR}, 2};
        BMC_TRY(bmc_font_map(u->run, u->font, needs_selector ? emoji_form : mapping->sequence,
                             attachment->glyph, mapping->place));
        u->font->mappings.items[u->font->mappings.count - 1].needs_selector = needs_selector;
    }
    return BMC_OK;
}
