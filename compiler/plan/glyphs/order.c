#include "plan/glyphs/order.h"

#include <stdlib.h>

#include "plan/glyphs/groups.h"

static void append(bmc_draft *draft, uint32_t glyph)
{
    bmc_draft_glyph *own = &draft->glyphs.items[glyph];
    if (own->id != BMC_NONE || !own->kept || own->same_as != glyph)
        return;
    own->id = draft->plan->glyph_count++;
    draft->glyph_of_id[own->id] = glyph;
}

static void append_by_text(bmc_draft *draft, bool repeats)
{
    const bmc_draft_glyph *glyphs = draft->glyphs.items;
    for (int sequences = 0; sequences < 2; sequences++) {
        for (uint32_t i = 0; i < draft->entries.count; i++) {
            const bmc_text_entry *entry = &draft->entries.items[i];
            if ((entry->key.length > 1) == sequences && glyphs[entry->glyph].repeats == repeats)
                append(draft, entry->glyph);
        }
    }
    for (uint32_t i = 0; i < draft->glyphs.count; i++)
        if (glyphs[i].repeats == repeats)
            append(draft, i);
}

/* Returns the first ID that is the planner's to choose. */
static uint32_t append_all(bmc_draft *draft)
{
    const bmc_font *font = draft->font;
    uint32_t notdef = bmc_font_find_name(font, ".notdef");
    for (uint32_t i = 0; i < font->fixed_glyphs; i++)
        append(draft, i);
    if (font->fixed_glyphs == 0 && notdef != BMC_NONE)
        append(draft, notdef);
    if (draft->plan->glyph_count == 0)
        draft->glyph_of_id[draft->plan->glyph_count++] = BMC_NONE;
    for (size_t i = 0; i < font->order.count; i++)
        append(draft, font->order.items[i]);
    for (size_t i = font->glyphs.count; i < draft->glyphs.count; i++)
        append(draft, (uint32_t)i);
    uint32_t first_free = draft->plan->glyph_count;
    append_by_text(draft, false);
    append_by_text(draft, true);
    return first_free;
}

static bmc_status renumber_references(bmc_draft *draft, bmc_cell *cell)
{
    const bmc_draft_glyph *glyphs = draft->glyphs.items;
    bmc_bitmap_detail *detail = bmc_detail_copy(&draft->run->arena, cell->detail);
    if (!detail)
        return BMC_ERR_MEMORY;
    cell->detail = detail;
    if (cell->kind != BMC_BITMAP_COMPOSITE)
        detail->target = glyphs[detail->target].id;
    for (uint32_t i = 0; i < detail->component_count; i++)
        detail->components[i].glyph = glyphs[detail->components[i].glyph].id;
    return BMC_OK;
}

/* Cells are large, so each moves once, along the cycles of the permutation. */
static bmc_status sort_cells(bmc_cell *cells, size_t count, uint32_t glyph_count)
{
    uint32_t *sources = calloc(glyph_count, sizeof *sources); /* one above the cell's index */
    if (!sources)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < count; i++)
        sources[cells[i].glyph] = i + 1;
    for (uint32_t id = 0, rank = 0; id < glyph_count; id++)
        if (sources[id])
            sources[rank++] = sources[id] - 1;
    for (uint32_t start = 0; start < count; start++) {
        if (sources[start] == start)
            continue;
        bmc_cell displaced = cells[start];
        for (uint32_t at = start, from; sources[at] != at; at = from) {
            from = sources[at];
            cells[at] = from == start ? displaced : cells[from];
            sources[at] = at;
        }
    }
    free(sources);
    return BMC_OK;
}

static bmc_status renumber_cells(bmc_draft *draft, bmc_planned_strike *strike)
{
    /* References between fixed glyphs are right already, and may be shared by many cells. */
    bool all_fixed = draft->font->fixed_glyphs == draft->font->glyphs.count;
    size_t count = 0;
    for (size_t i = 0; i < strike->cell_count; i++) {
        const bmc_draft_glyph *glyph = &draft->glyphs.items[strike->cells[i].glyph];
        if (glyph->same_as != strike->cells[i].glyph)
            continue;
        bmc_cell *cell = &strike->cells[count++];
        *cell = strike->cells[i];
        cell->glyph = glyph->id;
        if (cell->kind != BMC_BITMAP_IMAGE && !all_fixed)
            BMC_TRY(renumber_references(draft, cell));
    }
    strike->cell_count = count;
    return sort_cells(strike->cells, count, draft->plan->glyph_count);
}

bmc_status bmc_glyph_order_assign(bmc_draft *draft)
{
    draft->glyph_of_id = BMC_NEW(&draft->run->arena, uint32_t, draft->glyphs.count + 1);
    if (!draft->glyph_of_id)
        return BMC_ERR_MEMORY;
    uint32_t first_free = append_all(draft);
    if (draft->plan->glyph_count > BMC_MAX_GLYPHS)
        return bmc_error(&draft->run->log, draft->font->info.place, "too-many-glyphs",
                         "with .notdef and the blank glyphs that sequences need, the font has %u "
                         "glyphs, and the limit is 65535; split the set over several fonts",
                         draft->plan->glyph_count);
    BMC_TRY(bmc_glyph_groups_form(draft, first_free, &draft->plan->grouped_glyphs));
    bmc_draft_glyph *glyphs = draft->glyphs.items;
    for (size_t i = 0; i < draft->glyphs.count; i++)
        glyphs[i].id = glyphs[glyphs[i].same_as].id;
    for (size_t i = 0; i < draft->strikes.count; i++)
        BMC_TRY(renumber_cells(draft, draft->strikes.items[i].planned));
    return BMC_OK;
}
