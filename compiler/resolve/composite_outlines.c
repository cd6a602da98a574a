#include "resolve/resolve.h"
#include "tables/flat_outline.h"
#include "tables/reading.h"

static bmc_status flatten(bmc_arena *arena, bmc_font *font, const bmc_outlines *outlines,
                          uint32_t glyph)
{
    bmc_bytes *own = &font->glyphs.items[glyph].outline;
    bool is_due = glyph < font->fixed_glyphs && !own->size &&
                  bmc_outline_is_composite(bmc_outline_of(outlines, glyph));
    return is_due ? bmc_outline_flatten(arena, outlines, glyph, own) : BMC_OK;
}

/* The deltas of gvar are for a composite's parts, so a variable font stays as it is. */
bmc_status bmc_composite_outlines_flatten(bmc_arena *arena, bmc_font *font)
{
    bmc_outlines outlines = bmc_carried_outlines(font);
    if (!bmc_table_can(font->decided->tables, BMC_PLACES_BY_ORIGIN) ||
        !font->decided->has_outlines || bmc_carried_named(font, "gvar"))
        return BMC_OK;
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++)
        if (font->glyphs.items[glyph].master)
            BMC_TRY(flatten(arena, font, &outlines, glyph));
    bool had_sbix = bmc_table_can(bmc_font_strike_tables(font), BMC_PLACES_BY_ORIGIN);
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        for (size_t k = 0; k < strike->bitmaps.count; k++)
            if (!strike->bitmaps.items[k].is_original || !had_sbix)
                BMC_TRY(flatten(arena, font, &outlines, strike->bitmaps.items[k].glyph));
    }
    return BMC_OK;
}
