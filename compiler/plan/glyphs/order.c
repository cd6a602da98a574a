#include "plan/glyphs/glyphs.h"

#include <stdlib.h>

static void append(bmc_planner *planner, uint32_t glyph)
{
    bmc_planner_glyph *own = &planner->glyphs.items[glyph];
    if (own->id != BMC_NONE || !own->kept || own->same_as != glyph)
        return;
    own->id = planner->plan->glyph_count++;
    planner->glyph_of_id[own->id] = glyph;
}

static void append_by_text(bmc_planner *planner, bool repeats)
{
    const bmc_planner_glyph *glyphs = planner->glyphs.items;
    for (int sequences = 0; sequences < 2; sequences++) {
        for (uint32_t i = 0; i < planner->entries.count; i++) {
            const bmc_text_entry *entry = &planner->entries.items[i];
            if ((entry->key.length > 1) == sequences && glyphs[entry->glyph].repeats == repeats)
                append(planner, entry->glyph);
        }
    }
    for (uint32_t i = 0; i < planner->glyphs.count; i++)
        if (glyphs[i].repeats == repeats)
            append(planner, i);
}

/* Returns the first ID that is the planner's to choose. */
static uint32_t append_all(bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    uint32_t notdef = bmc_font_find_name(font, ".notdef");
    for (uint32_t i = 0; i < font->fixed_glyphs; i++)
        append(planner, i);
    if (font->fixed_glyphs == 0 && notdef != BMC_NONE)
        append(planner, notdef);
    if (planner->plan->glyph_count == 0)
        planner->glyph_of_id[planner->plan->glyph_count++] = BMC_NONE;
    for (size_t i = 0; i < font->order.count; i++)
        append(planner, font->order.items[i]);
    for (size_t i = font->glyphs.count; i < planner->glyphs.count; i++)
        append(planner, (uint32_t)i);
    uint32_t first_free = planner->plan->glyph_count;
    append_by_text(planner, false);
    append_by_text(planner, true);
    return first_free;
}

static bmc_status renumber_references(bmc_planner *planner, bmc_placed_bitmap *placed)
{
    const bmc_planner_glyph *glyphs = planner->glyphs.items;
    bmc_bitmap_detail *detail = bmc_detail_copy(&planner->run->arena, placed->detail);
    if (!detail)
        return BMC_ERR_MEMORY;
    placed->detail = detail;
    if (placed->kind != BMC_BITMAP_COMPOSITE)
        detail->target = glyphs[detail->target].id;
    for (uint32_t i = 0; i < detail->component_count; i++)
        detail->components[i].glyph = glyphs[detail->components[i].glyph].id;
    return BMC_OK;
}

/* A bmc_placed_bitmap is large, so each moves once, along the cycles of the permutation. */
static bmc_status sort_bitmaps(bmc_placed_bitmap *bitmaps, size_t count, uint32_t glyph_count)
{
    uint32_t *sources = calloc(glyph_count, sizeof *sources); /* one above the bitmap's index */
    if (!sources)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < count; i++)
        sources[bitmaps[i].glyph] = i + 1;
    for (uint32_t id = 0, rank = 0; id < glyph_count; id++)
        if (sources[id])
            sources[rank++] = sources[id] - 1;
    for (uint32_t start = 0; start < count; start++) {
        if (sources[start] == start)
            continue;
        bmc_placed_bitmap displaced = bitmaps[start];
        for (uint32_t at = start, from; sources[at] != at; at = from) {
            from = sources[at];
            bitmaps[at] = from == start ? displaced : bitmaps[from];
            sources[at] = at;
        }
    }
    free(sources);
    return BMC_OK;
}

static bmc_status renumber_bitmaps(bmc_planner *planner, bmc_planned_strike *strike)
{
    /* References between fixed glyphs are right already, and may be shared by many bitmaps. */
    bool all_fixed = planner->font->fixed_glyphs == planner->font->glyphs.count;
    size_t count = 0;
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_planner_glyph *glyph = &planner->glyphs.items[strike->bitmaps[i].glyph];
        if (glyph->same_as != strike->bitmaps[i].glyph)
            continue;
        bmc_placed_bitmap *placed = &strike->bitmaps[count++];
        *placed = strike->bitmaps[i];
        placed->glyph = glyph->id;
        if (placed->kind != BMC_BITMAP_IMAGE && !all_fixed)
            BMC_TRY(renumber_references(planner, placed));
    }
    strike->bitmap_count = count;
    return sort_bitmaps(strike->bitmaps, count, planner->plan->glyph_count);
}

bmc_status bmc_glyph_order_assign(bmc_planner *planner)
{
    planner->glyph_of_id = BMC_NEW(&planner->run->arena, uint32_t, planner->glyphs.count + 1);
    if (!planner->glyph_of_id)
        return BMC_ERR_MEMORY;
    uint32_t first_free = append_all(planner);
    if (planner->plan->glyph_count > BMC_MAX_GLYPHS)
        return bmc_error(&planner->run->log, planner->font->info.place, "too-many-glyphs",
                         "with .notdef and the blank glyphs that sequences need, the font has %u "
                         "glyphs, and the limit is 65535; split the set over several fonts",
                         planner->plan->glyph_count);
    BMC_TRY(bmc_glyph_groups_form(planner, first_free, &planner->plan->grouped_glyphs));
    bmc_planner_glyph *glyphs = planner->glyphs.items;
    for (size_t i = 0; i < planner->glyphs.count; i++)
        glyphs[i].id = glyphs[glyphs[i].same_as].id;
    for (size_t i = 0; i < planner->strikes.count; i++)
        BMC_TRY(renumber_bitmaps(planner, planner->strikes.items[i].planned));
    return BMC_OK;
}
