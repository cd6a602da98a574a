#include "plan/strikes/strikes.h"

static bool is_colour(const bmc_chosen_strike *strike)
{
    return strike->table & BMC_COLOUR_TABLES && strike->depth == 32;
}

bmc_status bmc_fallbacks_find(bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    if (!font->settings->base)
        return BMC_OK;
    bmc_fallback_bitmap *fallbacks =
        BMC_NEW(&planner->run->arena, bmc_fallback_bitmap, font->glyphs.count);
    if (!fallbacks)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        if (!strike->ppem || !bmc_strike_may_be_colour(strike, planner->tables))
            continue;
        for (size_t j = 0; j < strike->bitmaps.count; j++) {
            const bmc_bitmap *bitmap = &strike->bitmaps.items[j];
            bmc_fallback_bitmap *fallback = &fallbacks[bitmap->glyph];
            fallback->has_new_art |= !bitmap->is_original && bmc_bitmap_has_art(bitmap);
            if (bmc_bitmap_is_scalable(bitmap) &&
                (!fallback->home || strike->ppem > fallback->home->ppem))
                *fallback = (bmc_fallback_bitmap){bitmap, strike, fallback->has_new_art};
        }
    }
    planner->fallbacks = fallbacks;
    return BMC_OK;
}

static bool fits(const bmc_planner *planner, const bmc_fallback_bitmap *fallback,
                 const bmc_chosen_strike *strike)
{
    const bmc_image *image = fallback->bitmap->image;
    if (!image || image->kind == BMC_IMAGE_SVG)
        return true;
    uint32_t width =
        (uint32_t)bmc_scale(image->width, strike->ppem_x, bmc_strike_ppem_x(fallback->home));
    uint32_t height = (uint32_t)bmc_scale(image->height, strike->ppem_y, fallback->home->ppem);
    return !(strike->table & BMC_INDEXED_TABLES)
               ? BMC_MAX(width, height) <= BMC_MAX_IMAGE_SIDE
               : bmc_line_fits_bytes(planner->line, strike->ppem_y, width, height);
}

bool bmc_fallback_suits(const bmc_planner *planner, uint32_t glyph, const bmc_chosen_strike *strike)
{
    const bmc_fallback_bitmap *fallback = planner->fallbacks ? &planner->fallbacks[glyph] : NULL;
    if (!fallback || !fallback->bitmap || !is_colour(strike))
        return false;
    /* The gaps that the base font came with are its own affair. */
    bool is_old_gap = bmc_chosen_art(strike)->imported && !fallback->has_new_art;
    return !is_old_gap && fits(planner, fallback, strike);
}
