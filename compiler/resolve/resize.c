/* The same pixels at a smaller ppem are larger against the em, so no picture need be resampled.
 * That is not possible where the user states the ppem, or the table cannot hold the new one. */
#include "format/line.h"
#include "support/limits.h"
#include "tables/gpos_scale.h"
#include "tables/kern.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

#include <math.h>

#include "resolve/resolve.h"

static uint32_t relabel(const bmc_font *font, uint32_t ppem)
{
    return (uint32_t)fmax(1, round(ppem / font->decided->scale));
}

uint32_t bmc_written_ppem(const bmc_font *font, const bmc_strike_choice *choice, bmc_table table,
                          uint32_t ppem)
{
    return choice->relabelled & table ? relabel(font, ppem) : ppem;
}

static bool states_ppem(const bmc_font *font, const bmc_strike *strike)
{
    return font->settings->strikes.count ||
           (font->decided->lists_strikes && !strike->imported && !strike->ppem_is_derived &&
            !font->decided->is_pixel_font);
}

static bool can_relabel(const bmc_font *font, const bmc_strike_choice *choice,
                        const bmc_chosen_strike *strike)
{
    uint32_t ppem = relabel(font, strike->ppem_y);
    for (const bmc_chosen_strike *other = choice->strikes.items; other < strike; other++)
        if (other->table == strike->table && other->ppem_y != strike->ppem_y &&
            relabel(font, other->ppem_y) == ppem)
            return false;
    return !states_ppem(font, strike->source) && ppem <= BMC_MAX_PPEM &&
           (!(strike->table & BMC_INDEXED_TABLES) ||
            bmc_line_fits_bytes(bmc_line_of(&font->info, strike->source, 1), ppem, 1, 1));
}

/* Beside a text font's outlines, only the glyphs with pictures change. */
static bmc_status find_whether_all_grow(bmc_arena *arena, const bmc_font *font, bool *all_grow)
{
    const bool *has_picture = bmc_font_find_pictures(arena, font);
    bmc_outlines outlines = bmc_carried_outlines(font);
    size_t with = 0, without = 0;
    for (size_t i = 0; has_picture && i < font->mappings.count; i++) {
        const bmc_mapping *m = &font->mappings.items[i];
        bool is_letter = m->glyph < font->fixed_glyphs && bmc_emoji_find(m->sequence) == BMC_NONE;
        with += is_letter && has_picture[m->glyph];
        without +=
            is_letter && !has_picture[m->glyph] && bmc_text_is_visible(m->sequence) &&
            (bmc_font_has_cff(font) || bmc_outline_draws(bmc_outline_of(&outlines, m->glyph)));
    }
    *all_grow = with >= without;
    return has_picture ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status scale_positioning(bmc_run *run, bmc_font *font, double scale)
{
    const bmc_carried_table *gpos = bmc_carried_named(font, "GPOS");
    const bmc_carried_table *kern = bmc_carried_named(font, "kern");
    bmc_bytes scaled;
    if (gpos) {
        bmc_status status = bmc_gpos_scale(&run->arena, gpos->content, scale, &scaled);
        BMC_TRY(status == BMC_ERR_INPUT ? bmc_table_expands(run, gpos) : status);
        BMC_TRY(bmc_font_carry(run, font, gpos->tag, scaled, gpos->place));
    }
    if (kern && bmc_kern_has_only_pairs(kern->content)) {
        BMC_TRY(bmc_kern_scale(&run->arena, kern->content, scale, &scaled));
        return bmc_font_carry(run, font, kern->tag, scaled, kern->place);
    }
    kern = kern ? kern : bmc_carried_named(font, "kerx");
    if (kern)
        bmc_warn(&run->log, kern->place, "layout-lost",
                 "the kerning in this form of '%s' cannot be scaled, and stays as it is; move it "
                 "to GPOS",
                 bmc_tag_name(kern->tag).text);
    return BMC_OK;
}

bmc_status bmc_resize_resolve(bmc_run *run, bmc_font *font, bmc_strike_choice *choice)
{
    choice->scale = font->decided->scale;
    run->facts |= choice->strikes.count ? BMC_HAS_PICTURES : 0;
    if (choice->scale == 1 || choice->strikes.count == 0)
        return BMC_OK;
    const bmc_chosen_strike *largest = choice->strikes.items;
    choice->relabelled = choice->tables;
    for (size_t i = 0; i < choice->strikes.count; i++) {
        const bmc_chosen_strike *strike = &choice->strikes.items[i];
        if (!can_relabel(font, choice, strike))
            choice->relabelled &= ~(unsigned)strike->table;
        largest = strike->ppem_y > largest->ppem_y ? strike : largest;
    }
    /* A ppem is whole, and the advances follow it. */
    if (choice->relabelled & largest->table)
        choice->scale = (double)largest->ppem_y / relabel(font, largest->ppem_y);
    if (fabs(choice->scale / font->decided->scale - 1) > 0.01)
        bmc_note(&run->log, font->settings->places[BMC_SETTING_scale], "art-resized",
                 "--scale changes the ppem from %u to the nearest whole one, which makes it %d%%; "
                 "to resample the pictures instead, give --strikes",
                 largest->ppem_y, (int)round(100 * choice->scale));
    BMC_TRY(find_whether_all_grow(&run->arena, font, &choice->all_glyphs_grow));
    return choice->all_glyphs_grow ? scale_positioning(run, font, choice->scale) : BMC_OK;
}
