#include "plan/glyphs/glyphs.h"

#include "plan/strikes/strikes.h"
#include "unicode/emoji.h"

static bool has_fallback_here(const bmc_planner *planner, uint32_t glyph)
{
    for (size_t i = 0; planner->fallbacks && i < planner->strikes.count; i++)
        if (bmc_fallback_suits(planner, glyph, planner->strikes.items[i].chosen))
            return true;
    return false;
}

static void mark_strike(const bmc_strike *strike, uint8_t *marks, uint8_t mark)
{
    for (size_t i = 0; i < strike->bitmaps.count; i++)
        marks[strike->bitmaps.items[i].glyph] = mark;
}

static bmc_status drop_glyphs_of_other_files(bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    uint8_t *elsewhere = BMC_NEW(&planner->run->arena, uint8_t, font->glyphs.count);
    if (!elsewhere)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->strikes.count; i++)
        mark_strike(&font->strikes.items[i], elsewhere, true);
    for (size_t i = 0; i < planner->strikes.count; i++)
        mark_strike(bmc_chosen_art(planner->strikes.items[i].chosen), elsewhere, false);
    for (uint32_t i = 0; i < font->glyphs.count; i++) {
        elsewhere[i] =
            elsewhere[i] && !font->glyphs.items[i].master && !has_fallback_here(planner, i);
        planner->glyphs.items[i].kept &= !elsewhere[i] || i < font->fixed_glyphs;
    }
    size_t count = 0;
    for (size_t i = 0; i < planner->entries.count; i++)
        if (planner->glyphs.items[planner->entries.items[i].glyph].kept)
            planner->entries.items[count++] = planner->entries.items[i];
    planner->entries.count = count;
    if (planner->unknown_flag != BMC_NONE && !planner->glyphs.items[planner->unknown_flag].kept)
        planner->unknown_flag = BMC_NONE;
    return BMC_OK;
}

/* A reference needs a glyph ID to name, so its target is not merged either. */
static bool keep(bmc_planner_glyph *glyph)
{
    bool was_kept = glyph->kept;
    glyph->kept = glyph->stands_alone = true;
    return !was_kept;
}

/* Returns whether it brought a glyph back. */
static bool keep_references(bmc_planner *planner, const bmc_strike *strike)
{
    bmc_planner_glyph *glyphs = planner->glyphs.items;
    bool changed = false;
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        const bmc_bitmap *bitmap = &strike->bitmaps.items[i];
        if (bitmap->kind == BMC_BITMAP_IMAGE || !glyphs[bitmap->glyph].kept)
            continue;
        for (uint32_t j = 0; j < bitmap->detail->component_count; j++)
            changed |= keep(&glyphs[bitmap->detail->components[j].glyph]);
        if (bitmap->kind != BMC_BITMAP_COMPOSITE)
            changed |= keep(&glyphs[bitmap->detail->target]);
    }
    return changed;
}

bmc_status bmc_glyph_closure_find(bmc_planner *planner)
{
    if (planner->strikes.count < planner->choice->strikes.count || planner->choice->is_selection)
        BMC_TRY(drop_glyphs_of_other_files(planner));
    /* Each round follows references one level further. */
    bool changed = true;
    for (unsigned round = 0; changed && round <= BMC_MAX_NESTING; round++) {
        changed = false;
        for (size_t i = 0; i < planner->strikes.count; i++)
            changed |= keep_references(planner, bmc_chosen_art(planner->strikes.items[i].chosen));
        for (size_t i = 0; i < planner->font->strikes.count; i++)
            if (planner->font->strikes.items[i].only_lends)
                changed |= keep_references(planner, &planner->font->strikes.items[i]);
    }
    return BMC_OK;
}
