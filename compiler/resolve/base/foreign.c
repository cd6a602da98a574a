/* Another font's sizes are not chosen to suit the base, so its colour pictures join the base's
 * strikes as art from a folder would. Those of its usual height become master art, unless they
 * already have the ppem and advance of the base's. The rest keep their proportion to the em: a
 * strike of a ppem that the base lacks is not built, and only lends them to the others. */
#include "resolve/base/union.h"

#include <stdlib.h>

#include "resolve/strike_sizes.h"

/* With no colour strike in the base, any size suits. */
static bool suits_base(const bmc_base_union *u, const bmc_strike *added)
{
    bool suits = true;
    for (size_t i = 0; i < u->font->strikes.count; i++) {
        const bmc_strike *strike = &u->font->strikes.items[i];
        if (!bmc_strike_may_be_colour(strike, 0))
            continue;
        if (strike->ppem == added->ppem)
            return true;
        suits = false;
    }
    return suits;
}

/* To a hundredth, since the two fonts round to different ems. */
static bool advance_suits(const bmc_base_union *u, uint32_t glyph)
{
    int32_t advance = bmc_base_units(u, u->addition->glyphs.items[glyph].advance).value;
    return !u->usual_advance || !advance ||
           abs(advance - u->usual_advance) <= u->usual_advance / 100;
}

static void make_masters(const bmc_base_union *u, const bmc_strike *largest)
{
    uint32_t height = bmc_usual_height(largest);
    size_t count = 0;
    for (size_t i = 0; i < largest->bitmaps.count; i++) {
        const bmc_image *image = largest->bitmaps.items[i].image;
        count += !image || image->height == height;
    }
    bool ppem_suits = suits_base(u, largest);
    for (size_t i = 0; i < largest->bitmaps.count && 2 * count > largest->bitmaps.count; i++) {
        const bmc_bitmap *bitmap = &largest->bitmaps.items[i];
        bmc_glyph *glyph = &u->addition->glyphs.items[bitmap->glyph];
        if (bitmap->image && bitmap->image->height == height && bmc_bitmap_is_scalable(bitmap) &&
            !glyph->master && glyph->advance.value &&
            !(ppem_suits && advance_suits(u, bitmap->glyph)))
            glyph->master = bitmap->image;
    }
}

static void adapt_strike(const bmc_base_union *u, bmc_strike *strike)
{
    bool ppem_suits = suits_base(u, strike);
    size_t kept = 0;
    strike->only_lends = !ppem_suits;
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        bmc_bitmap bitmap = strike->bitmaps.items[i];
        const bmc_glyph *glyph = &u->addition->glyphs.items[bitmap.glyph];
        bool keeps_place = advance_suits(u, bitmap.glyph);
        if (glyph->master && !(ppem_suits && keeps_place))
            continue;
        bitmap.metrics.bearing_x.set &= keeps_place || bitmap.metrics.bearing_x.statement;
        bitmap.metrics.advance.set &=
            !u->usual_advance || !glyph->advance.value || bitmap.metrics.advance.statement;
        if (bitmap.detail && !keeps_place)
            bitmap.detail->origin_x.set = bitmap.detail->origin_x.statement;
        strike->only_lends &= bmc_bitmap_is_scalable(&bitmap);
        strike->bitmaps.items[kept++] = bitmap;
    }
    strike->bitmaps.count = kept;
}

void bmc_base_foreign_adapt(const bmc_base_union *u)
{
    bmc_font *addition = u->addition;
    const bmc_strike *largest = NULL;
    if (!u->foreign || bmc_tables_kin(u->tables) != BMC_COLOUR_TABLES)
        return;
    for (size_t i = 0; i < addition->strikes.count; i++) {
        const bmc_strike *strike = &addition->strikes.items[i];
        if (bmc_strike_may_be_colour(strike, u->tables) &&
            (!largest || strike->ppem > largest->ppem))
            largest = strike;
    }
    if (!largest)
        return;
    make_masters(u, largest);
    for (size_t i = 0; i < addition->strikes.count; i++)
        if (bmc_strike_may_be_colour(&addition->strikes.items[i], u->tables))
            adapt_strike(u, &addition->strikes.items[i]);
    for (uint32_t i = 0; i < addition->fixed_glyphs; i++) {
        bmc_glyph *glyph = &addition->glyphs.items[i];
        /* One that has the usual advance keeps it, even if its picture overhangs. */
        int32_t advance = bmc_base_units(u, glyph->advance).value;
        if (glyph->advance.statement)
            continue;
        if (glyph->master || (u->usual_advance && u->attachments[i].has_art && advance &&
                              advance != u->usual_advance))
            glyph->advance = glyph->vertical_advance = (bmc_optional){0};
    }
}
