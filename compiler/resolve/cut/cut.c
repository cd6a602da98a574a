#include "resolve/cut/cutter.h"

#include "support/limits.h"

#include <string.h>

static void want(const bmc_cut *cut, uint32_t glyph, bool *is_new)
{
    if (glyph >= cut->font->fixed_glyphs)
        return;
    *is_new |= cut->new_ids[glyph] == BMC_NONE;
    cut->is_wanted[glyph] = true;
}

/* A dupe or a composite needs the glyphs that it draws. Returns whether the cut lacks one. */
static bool want_references(const bmc_cut *cut)
{
    const bmc_font *font = cut->font;
    bool is_new = false;
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        for (size_t k = 0; k < strike->bitmaps.count; k++) {
            const bmc_bitmap *b = &strike->bitmaps.items[k];
            if (b->kind == BMC_BITMAP_IMAGE ||
                (b->glyph < font->fixed_glyphs && cut->new_ids[b->glyph] == BMC_NONE))
                continue;
            for (uint32_t c = 0; c < b->detail->component_count; c++)
                want(cut, b->detail->components[c].glyph, &is_new);
            if (b->kind != BMC_BITMAP_COMPOSITE)
                want(cut, b->detail->target, &is_new);
        }
    }
    return is_new;
}

static void want_text(const bmc_cut *cut)
{
    const bmc_font *font = cut->font;
    bool is_new = false;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        for (uint32_t k = 0; k < text.length; k++)
            cut->has_character[text.points[k]] = true;
        want(cut, font->mappings.items[i].glyph, &is_new);
    }
    want(cut, font->unknown_flag, &is_new);
}

/* Glyphs that the source adds follow the fixed ones, as before. */
static uint32_t new_index(const bmc_cut *cut, uint32_t glyph)
{
    uint32_t fixed = cut->font->fixed_glyphs;
    return glyph < fixed       ? cut->new_ids[glyph]
           : glyph == BMC_NONE ? BMC_NONE
                               : glyph - fixed + cut->glyph_count;
}

static bmc_status renumber_glyphs(const bmc_cut *cut, bmc_font *result)
{
    const bmc_font *font = cut->font;
    size_t count = cut->glyph_count + font->glyphs.count - font->fixed_glyphs;
    bmc_glyph *glyphs = result->glyphs.items = BMC_NEW(&cut->run->arena, bmc_glyph, count);
    if (!glyphs)
        return BMC_ERR_MEMORY;
    result->glyphs.count = result->glyphs.capacity = count;
    result->fixed_glyphs = cut->glyph_count;
    for (uint32_t old = 0; old < font->glyphs.count; old++) {
        const bmc_glyph *glyph = &font->glyphs.items[old];
        uint32_t index = new_index(cut, old);
        if (index != BMC_NONE) {
            glyphs[index] = *glyph;
            glyphs[index].left_out &= old >= font->fixed_glyphs;
            if (glyph->name)
                BMC_TRY(bmc_font_name_glyph(cut->run, result, index, glyph->name, glyph->place));
        } else if (cut->keeps_ids && old < cut->glyph_count) {
            glyphs[old] =
                (bmc_glyph){glyph->name, glyph->place, .advance = bmc_some(0),
                            .vertical_advance = bmc_some_if(glyph->vertical_advance.set, 0)};
        }
    }
    for (size_t i = 0; i < font->order.count; i++) {
        uint32_t index = new_index(cut, font->order.items[i]);
        uint32_t *entry = index == BMC_NONE ? &index : BMC_PUSH(&cut->run->arena, &result->order);
        if (!entry)
            return BMC_ERR_MEMORY;
        *entry = index;
    }
    result->unknown_flag = new_index(cut, font->unknown_flag);
    return BMC_OK;
}

static bmc_status renumber_text(const bmc_cut *cut, bmc_font *result)
{
    for (size_t i = 0; i < cut->font->mappings.count; i++) {
        bmc_mapping mapping = cut->font->mappings.items[i];
        mapping.glyph = new_index(cut, mapping.glyph);
        BMC_TRY(bmc_font_add_mapping(cut->run, result, mapping));
    }
    return BMC_OK;
}

static bmc_status renumber_bitmap(const bmc_cut *cut, bmc_bitmap bitmap, bmc_strike *strike)
{
    bmc_arena *arena = &cut->run->arena;
    bitmap.glyph = new_index(cut, bitmap.glyph);
    if (bitmap.glyph == BMC_NONE)
        return BMC_OK;
    if (bitmap.kind != BMC_BITMAP_IMAGE) {
        bmc_bitmap_detail *detail = bitmap.detail = bmc_detail_copy(arena, bitmap.detail);
        if (!detail)
            return BMC_ERR_MEMORY;
        for (uint32_t i = 0; i < detail->component_count; i++)
            detail->components[i].glyph = new_index(cut, detail->components[i].glyph);
        if (bitmap.kind != BMC_BITMAP_COMPOSITE)
            detail->target = new_index(cut, detail->target);
    }
    bmc_bitmap *added = BMC_PUSH(arena, &strike->bitmaps);
    if (added)
        *added = bitmap;
    return added ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status renumber_strikes(const bmc_cut *cut, bmc_font *result)
{
    for (size_t i = 0; i < cut->font->strikes.count; i++) {
        const bmc_strike *old = &cut->font->strikes.items[i];
        bmc_strike *strike = BMC_PUSH(&cut->run->arena, &result->strikes);
        if (!strike)
            return BMC_ERR_MEMORY;
        *strike = *old;
        memset(&strike->bitmaps, 0, sizeof strike->bitmaps);
        for (size_t k = 0; k < old->bitmaps.count; k++)
            BMC_TRY(renumber_bitmap(cut, old->bitmaps.items[k], strike));
    }
    return BMC_OK;
}

/* Empties whatever holds glyph IDs. Compounds have served their purpose by now. */
static void forget_glyphs(bmc_font *font)
{
    memset(&font->order, 0, sizeof font->order);
    memset(&font->mappings, 0, sizeof font->mappings);
    memset(&font->compounds, 0, sizeof font->compounds);
    memset(&font->strikes, 0, sizeof font->strikes);
    memset(&font->carried, 0, sizeof font->carried);
    font->glyph_by_name = (bmc_map){0};
    font->glyph_by_text = (bmc_text_index){0};
}

bmc_status bmc_font_cut(bmc_run *run, bmc_font *font)
{
    bmc_arena *arena = &run->arena;
    const bmc_font source = *font;
    bmc_cut cut = {run,
                   &source,
                   bmc_cut_must_keep_ids(font),
                   BMC_NEW(arena, bool, BMC_MAX_CODE_POINT + 1),
                   BMC_NEW(arena, bool, font->fixed_glyphs),
                   .new_ids = BMC_NEW(arena, uint32_t, font->fixed_glyphs)};
    if (!cut.is_wanted || !cut.new_ids || !cut.has_character)
        return BMC_ERR_MEMORY;
    want_text(&cut);
    do {
        BMC_TRY(bmc_cut_with_harfbuzz(&cut));
    } while (want_references(&cut));

    forget_glyphs(font);
    BMC_TRY(bmc_cut_tables(&cut, font));
    BMC_TRY(renumber_glyphs(&cut, font));
    BMC_TRY(renumber_text(&cut, font));
    return renumber_strikes(&cut, font);
}

bmc_status bmc_choice_follow_cut(bmc_arena *arena, const bmc_font *whole, const bmc_font *part,
                                 bmc_strike_choice *choice)
{
    size_t count = choice->strikes.count;
    bmc_chosen_strike *chosen = choice->strikes.items =
        bmc_arena_copy(arena, choice->strikes.items, count * sizeof *chosen);
    for (size_t i = 0; chosen && i < count; i++) {
        for (size_t k = 0; k < whole->strikes.count; k++) {
            if (chosen[i].source == &whole->strikes.items[k])
                chosen[i].source = &part->strikes.items[k];
            if (chosen[i].donor == &whole->strikes.items[k])
                chosen[i].donor = &part->strikes.items[k];
        }
    }
    return chosen ? BMC_OK : BMC_ERR_MEMORY;
}
