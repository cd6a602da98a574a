/* Which advances glyphs inherit from a base font. plan/metrics/ then weighs those against what is
 * stated. Terminals and fontconfig take a font for monospaced only while its advances agree, so new
 * colour pictures take the advance that the base's pictures share, or two cells of a monospaced
 * text font. */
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

static bool is_pictographic(uint32_t c)
{
    static const bmc_range ranges[] = {{0x203C, 0x203C}, {0x2049, 0x2049},  {0x2139, 0x2139},
                                       {0x2190, 0x2BFF}, {0x3030, 0x3030},  {0x303D, 0x303D},
                                       {0x3297, 0x3299}, {0x1F000, 0x1FAFF}};
    for (size_t i = 0; i < BMC_COUNT(ranges); i++)
        if (c >= ranges[i].first && c <= ranges[i].last)
            return true;
    return false;
}

/* Text keeps its spacing under new art. A symbol that becomes an emoji is as wide as its picture,
 * like the emoji that are appended, or it would run into its neighbour. */
static void find_symbols(const bmc_base_union *u)
{
    const bmc_font *base = u->font;
    /* CFF outlines state their own advance, which Chromium goes by. */
    if (bmc_carried_named(base, "CFF "))
        return;
    /* In an emoji font, a glyph without a picture is a blank that only served sequences. */
    bool is_emoji_font =
        bmc_font_strike_tables(base) & BMC_COLOUR_TABLES && !base->decided->has_outlines;
    for (size_t i = 0; i < base->mappings.count; i++) {
        const bmc_mapping *mapping = &base->mappings.items[i];
        u->is_symbol[mapping->glyph] |=
            !u->has_picture[mapping->glyph] &&
            (is_emoji_font || is_pictographic(mapping->sequence.points[0]));
    }
}

bmc_status bmc_base_advances_find(bmc_base_union *u)
{
    bmc_font *base = u->font;
    int32_t across = 0;
    int32_t down = 0;
    u->is_symbol = BMC_NEW(&u->run->arena, bool, base->fixed_glyphs);
    if (!u->is_symbol || !(u->tables & BMC_COLOUR_TABLES))
        return u->is_symbol ? BMC_OK : BMC_ERR_MEMORY;
    find_symbols(u);
    poll_pictures(u, base, &across, &down);
    if (!u->foreign) /* the pictures of a dump are in the source */
        poll_pictures(u, u->addition, &across, &down);
    base->is_monospaced = bmc_u32_at(bmc_carried_content(base, "post"), BMC_POST_FIXED_PITCH);
    int32_t cell = base->decided->has_outlines ? cell_width(base) : UNEVEN;
    if (cell > 0 && (across <= 0 || across == 2 * cell)) {
        across = 2 * cell;
        base->is_monospaced = true;
    }
    u->usual_advance = BMC_MAX(across, 0);
    if (down > 0 && !base->info.vertical_advance.set)
        base->info.vertical_advance = bmc_some(down);
    return BMC_OK;
}

static void settle_appended(const bmc_base_union *u, const bmc_attachment *attachment,
                            bmc_glyph *glyph)
{
    glyph->advance = bmc_base_units(u, glyph->advance);
    glyph->vertical_advance = bmc_base_units(u, glyph->vertical_advance);
    if (attachment->displaced != BMC_NONE && !u->is_symbol[attachment->displaced])
        glyph->usual_advance = u->font->glyphs.items[attachment->displaced].advance.value;
    else if (attachment->has_art)
        glyph->usual_advance = u->usual_advance;
}

void bmc_base_advances_settle(const bmc_base_union *u, uint32_t index)
{
    const bmc_attachment *attachment = &u->attachments[index];
    const bmc_glyph *added = &u->addition->glyphs.items[index];
    bmc_glyph *glyph = &u->font->glyphs.items[attachment->glyph];
    if (attachment->glyph >= u->font->fixed_glyphs) {
        settle_appended(u, attachment, glyph);
        return;
    }
    /* The advances of a foreign font were made for other neighbours, so the base keeps its own. */
    bool is_foreign = u->foreign && index < u->addition->fixed_glyphs;
    bool becomes_emoji =
        attachment->has_art && u->is_symbol[attachment->glyph] && !attachment->by_name;
    bool replaces_usual = attachment->has_art && u->usual_advance &&
                          u->has_picture[attachment->glyph] &&
                          glyph->advance.value == u->usual_advance &&
                          (added->master || (u->foreign && !added->advance.set));
    bmc_optional advance = bmc_base_units(u, added->advance);
    bmc_optional vertical = bmc_base_units(u, added->vertical_advance);
    if (becomes_emoji || replaces_usual)
        glyph->usual_advance = u->usual_advance;
    if (becomes_emoji || replaces_usual || advance.statement || (advance.set && !is_foreign))
        glyph->advance = advance;
    if (vertical.statement || (vertical.set && !is_foreign))
        glyph->vertical_advance = vertical;
}
