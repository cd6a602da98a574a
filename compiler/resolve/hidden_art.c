#include "resolve/resolve.h"

bmc_status bmc_hidden_art_report(bmc_run *run, const bmc_font *font,
                                 const bmc_strike_choice *choice)
{
    bool has_imported = false;
    for (size_t i = 0; i < choice->strikes.count; i++)
        has_imported |= choice->strikes.items[i].source->imported;
    if (!has_imported)
        return BMC_OK;
    uint32_t *hidden_in = BMC_NEW(&run->arena, uint32_t, font->glyphs.count);
    if (!hidden_in)
        return BMC_ERR_MEMORY;
    uint32_t takers = 0;
    for (size_t i = 0; i < choice->strikes.count; i++) {
        const bmc_strike *strike = choice->strikes.items[i].source;
        if (!choice->strikes.items[i].takes_masters)
            continue;
        takers++;
        for (size_t j = 0; strike->imported && j < strike->bitmaps.count; j++)
            hidden_in[strike->bitmaps.items[j].glyph] +=
                bmc_bitmap_has_art(&strike->bitmaps.items[j]);
    }
    size_t count = 0;
    bmc_place first = BMC_NOWHERE;
    for (size_t i = 0; i < font->glyphs.count && takers; i++) {
        const bmc_glyph *glyph = &font->glyphs.items[i];
        if (glyph->master && !glyph->left_out && hidden_in[i] == takers && count++ == 0)
            first = glyph->master->place;
    }
    if (count)
        bmc_warn(&run->log, first, "picture-hidden",
                 "the font has a picture for this text already, so the new art is not used (%zu in "
                 "all); to replace pictures, give the art as the input and the font as --base",
                 count);
    return BMC_OK;
}
