#include "input/existing/existing_font.h"

bmc_status bmc_existing_admit_text(bmc_run *run, bmc_font *font)
{
    bmc_text_index added = {0};
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        if (!mapping->carried && !mapping->needs_selector)
            BMC_TRY(bmc_text_index_borrow(&run->arena, &added, mapping->sequence,
                                          &(uint32_t){mapping->glyph}));
    }
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        uint32_t glyph = bmc_text_index_find(&added, mapping.sequence);
        if (!mapping.carried || glyph == BMC_NONE || glyph == mapping.glyph)
            font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
    kept = 0;
    for (size_t i = 0; i < font->compounds.count; i++)
        if (bmc_text_index_find(&added, font->compounds.items[i].sequence) == BMC_NONE)
            font->compounds.items[kept++] = font->compounds.items[i];
    font->compounds.count = kept;
    return BMC_OK;
}
