/* What becomes of the base's glyphs whose text goes to new ones. */
#include "resolve/base/union.h"

bool *bmc_base_drawn_glyphs(const bmc_base_union *u)
{
    const bmc_font *font = u->font;
    bool *is_drawn = BMC_NEW(&u->run->arena, bool, font->glyphs.count);
    for (size_t i = 0; is_drawn && i < font->mappings.count; i++)
        is_drawn[font->mappings.items[i].glyph] = true;
    for (size_t i = 0; is_drawn && i < font->compounds.count; i++)
        for (uint32_t j = 0; j < font->compounds.items[i].part_count; j++)
            is_drawn[font->compounds.items[i].parts[j].glyph] = true;
    return is_drawn;
}

/* An outline that has lost its character to a picture is still drawn before U+FE0E. */
bmc_status bmc_base_displaced_keep(const bmc_base_union *u)
{
    /* The base may list the pair as one that draws whatever the character does. */
    for (size_t i = 0; i < u->font->mappings.count; i++) {
        bmc_mapping *mapping = &u->font->mappings.items[i];
        bmc_sequence text = mapping->sequence;
        uint32_t index = bmc_font_find_character(u->addition, text.points[0]);
        if (text.length == 2 && text.points[1] == BMC_TEXT_SELECTOR && index != BMC_NONE &&
            u->attachments[index].displaced == mapping->glyph)
            mapping->carried = false;
    }
    for (size_t i = 0; i < u->addition->mappings.count; i++) {
        const bmc_mapping *mapping = &u->addition->mappings.items[i];
        uint32_t old = u->attachments[mapping->glyph].displaced;
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        bmc_sequence text_form = {(uint32_t[]){key.points[0], BMC_TEXT_SELECTOR}, 2};
        if (old != BMC_NONE && key.length == 1 && !u->vector_table[old] &&
            bmc_font_find_sequence(u->font, key) == old &&
            bmc_font_find_sequence(u->font, text_form) == BMC_NONE &&
            bmc_font_find_sequence(u->addition, text_form) == BMC_NONE)
            BMC_TRY(bmc_font_map(u->run, u->font, text_form, old, mapping->place));
    }
    return BMC_OK;
}
