#include "model/unknown_flags.h"

bmc_status bmc_unknown_flags_find(bmc_arena *arena, const bmc_font *font, uint32_t *placeholder)
{
    uint32_t *flags = BMC_NEW(arena, uint32_t, font->fixed_glyphs);
    if (!flags)
        return BMC_ERR_MEMORY;
    *placeholder = BMC_NONE;
    /* Only regions count: the rules for subdivisions lead many sequences to the cancel tag. */
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        if (mapping->carried && bmc_is_indicator(mapping->sequence.points[0]) &&
            ++flags[mapping->glyph] > BMC_MOST_FLAG_ALIASES)
            *placeholder = mapping->glyph;
    }
    return BMC_OK;
}

void bmc_unknown_flags_forget(bmc_font *font, uint32_t placeholder)
{
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        bool is_swallowed_tag = bmc_is_invisible(mapping.sequence.points[0]);
        if (!mapping.carried || !bmc_is_flag(mapping.sequence) ||
            (mapping.glyph != placeholder && !is_swallowed_tag))
            font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
}

bmc_status bmc_unknown_flags_adopt(bmc_arena *arena, bmc_font *font)
{
    uint32_t placeholder;
    BMC_TRY(bmc_unknown_flags_find(arena, font, &placeholder));
    if (placeholder == BMC_NONE)
        return BMC_OK;
    bmc_unknown_flags_forget(font, placeholder);
    if (font->unknown_flag == BMC_NONE)
        font->unknown_flag = placeholder;
    return BMC_OK;
}
