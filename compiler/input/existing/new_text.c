#include "input/existing/new_text.h"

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

bmc_status bmc_existing_admit_text(bmc_run *run, bmc_font *font)
{
    bmc_font *added = bmc_font_create(run); /* only an index of the mappings that are not carried */
    if (!added)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        if (!mapping->carried && !mapping->needs_selector)
            BMC_TRY(bmc_font_map(run, added, mapping->sequence, mapping->glyph, mapping->place));
    }
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        uint32_t glyph = bmc_font_find_sequence(added, mapping.sequence);
        if (!mapping.carried || glyph == BMC_NONE || glyph == mapping.glyph)
            font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
    kept = 0;
    for (size_t i = 0; i < font->compounds.count; i++)
        if (bmc_font_find_sequence(added, font->compounds.items[i].sequence) == BMC_NONE)
            font->compounds.items[kept++] = font->compounds.items[i];
    font->compounds.count = kept;
    return BMC_OK;
}
