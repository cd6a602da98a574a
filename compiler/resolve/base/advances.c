/* Terminals and fontconfig take a font for monospaced only while its advances agree, so new colour
 * pictures take the advance that the base's pictures share, or two cells of a monospaced text font.
 */
#include "resolve/base/union.h"

#include "tables/reading.h"

enum { UNEVEN = -1 };

static void agree(int32_t *common, bmc_optional advance)
{
    if (advance.value > 0)
        *common = *common == 0 || *common == advance.value ? advance.value : UNEVEN;
}

/* The advance of the ASCII characters, which may be UNEVEN. Digits alone tell nothing. */
static int32_t cell_width(const bmc_font *font)
{
    int32_t cell = 0;
    unsigned letters = 0;
    for (uint32_t c = ' '; c <= '~'; c++) {
        uint32_t glyph = bmc_font_find_character(font, c);
        if (glyph == BMC_NONE)
            continue;
        letters += c >= 'A';
        agree(&cell, font->glyphs.items[glyph].advance);
    }
    return letters > 1 ? cell : UNEVEN;
}

static void poll_pictures(const bmc_base_union *u, const bmc_font *font, int32_t *across,
                          int32_t *down)
{
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        if (!strike->imported || !bmc_strike_may_be_colour(strike, u->tables))
            continue;
        for (size_t j = 0; j < strike->bitmaps.count; j++) {
            uint32_t glyph = strike->bitmaps.items[j].glyph;
            glyph = font == u->font ? glyph : u->attachments[glyph].glyph;
            if (glyph == BMC_NONE)
                continue;
            agree(across, u->font->glyphs.items[glyph].advance);
            agree(down, u->font->glyphs.items[glyph].vertical_advance);
        }
    }
}

void bmc_base_advances_find(bmc_base_union *u)
{
    bmc_font *base = u->font;
    int32_t across = 0;
    int32_t down = 0;
    if (!(u->tables & BMC_COLOUR_TABLES))
        return;
    poll_pictures(u, base, &across, &down);
    if (!u->foreign) /* the pictures of a dump are in the source */
        poll_pictures(u, u->addition, &across, &down);
    u->is_monospaced = bmc_u32_at(bmc_carried_content(base, "post"), BMC_POST_FIXED_PITCH);
    int32_t cell = base->decided->has_outlines ? cell_width(base) : UNEVEN;
    if (cell > 0 && (across <= 0 || across == 2 * cell)) {
        across = 2 * cell;
        u->is_monospaced = true;
    }
    u->usual_advance = BMC_MAX(across, 0);
    if (down > 0 && !base->info.vertical_advance.set)
        base->info.vertical_advance = bmc_some(down);
}
