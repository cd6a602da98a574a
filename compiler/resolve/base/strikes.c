#include "resolve/base/union.h"

#include <string.h>

#include "format/line.h"

typedef struct strike_merger {
    bmc_base_union *u;
    size_t base_count; /* the strikes that the base keeps come first */
    /* Scratch, by the base's glyph. */
    bool *replaced;
    uint32_t *position;
} strike_merger;

/* Another font's strikes, and those that go into another table, are just art. The planner moves
 * such strikes, except into a table that the base has; there they join the base's. */
static void demote_imported_strikes(const bmc_base_union *u)
{
    unsigned listed = 0;
    for (size_t i = 0; i < u->addition->strikes.count; i++)
        listed |= bmc_strike_tables(u->font, &u->addition->strikes.items[i]);
    bool move_here = !(listed & u->tables) && bmc_font_strike_tables(u->font) & u->tables;
    unsigned first_listed = listed & -listed;
    for (size_t i = 0; i < u->addition->strikes.count; i++) {
        bmc_strike *strike = &u->addition->strikes.items[i];
        if (!strike->imported || (!u->foreign && bmc_strike_tables(u->font, strike) & u->tables))
            continue;
        strike->imported = false;
        bmc_metrics_drop_inherited_formats(&strike->metrics);
        for (size_t j = 0; j < strike->bitmaps.count; j++) {
            strike->bitmaps.items[j].is_original = false;
            bmc_metrics_drop_inherited_formats(&strike->bitmaps.items[j].metrics);
        }
        if (move_here && strike->tables & first_listed) {
            strike->tables = u->tables;
            strike->bit_depth = (bmc_optional){0};
        }
    }
}

static void drop_replaced_tables(bmc_base_union *u)
{
    unsigned replaced = 0;
    for (size_t i = 0; i < u->addition->strikes.count; i++)
        if (u->addition->strikes.items[i].imported)
            replaced |= bmc_strike_tables(u->font, &u->addition->strikes.items[i]) & u->tables;
    bmc_font *font = u->font;
    for (unsigned table = 1; table <= replaced; table <<= 1)
        if (table & replaced & bmc_font_strike_tables(font))
            bmc_note(&u->run->log, font->info.place, "table-dropped",
                     "the base font's %s is replaced by that of the input",
                     bmc_table_name((bmc_table)table));
    size_t kept = 0;
    for (size_t i = 0; i < font->strikes.count; i++)
        if (!(font->strikes.items[i].tables & replaced))
            font->strikes.items[kept++] = font->strikes.items[i];
    font->strikes.count = kept;
}

/* An sbix origin counts from the outline's corner, which is another one in the base. */
static void keep_position(const bmc_base_union *u, const bmc_strike *strike, bmc_bitmap *bitmap)
{
    const bmc_glyph *from = &u->addition->glyphs.items[bitmap->glyph];
    const bmc_glyph *to = &u->font->glyphs.items[u->attachments[bitmap->glyph].glyph];
    bmc_line to_line = {.units_per_em = u->font->info.units_per_em.value};
    bmc_line from_line = {.units_per_em =
                              bmc_or(u->addition->info.units_per_em, to_line.units_per_em)};
    bitmap->detail->origin_x.value +=
        bmc_line_shift(from_line, from->outline_shift_x, strike->ppem) -
        bmc_line_shift(to_line, to->outline_shift_x, strike->ppem);
    bitmap->detail->origin_y.value +=
        bmc_line_shift(from_line, from->outline_shift_y, strike->ppem) -
        bmc_line_shift(to_line, to->outline_shift_y, strike->ppem);
}

/* Bitmaps may share a detail, so each gets a copy to change. */
static bmc_status renumber_detail(const bmc_base_union *u, const bmc_strike *strike,
                                  bmc_bitmap *bitmap)
{
    bmc_bitmap_detail *detail = bmc_detail_copy(&u->run->arena, bitmap->detail);
    if (!detail)
        return BMC_ERR_MEMORY;
    bitmap->detail = detail;
    if (bitmap->kind == BMC_BITMAP_DUPE || bitmap->kind == BMC_BITMAP_FLIP)
        detail->target = u->attachments[detail->target].glyph;
    if (u->foreign && detail->origin_y.set)
        keep_position(u, strike, bitmap);
    for (uint32_t i = 0; i < detail->component_count; i++)
        detail->components[i].glyph = u->attachments[detail->components[i].glyph].glyph;
    return BMC_OK;
}

static bmc_status renumber(const bmc_base_union *u, bmc_strike *strike)
{
    size_t kept = 0;
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        bmc_bitmap bitmap = strike->bitmaps.items[i];
        if (u->attachments[bitmap.glyph].art_left_out)
            continue;
        if (bitmap.detail)
            BMC_TRY(renumber_detail(u, strike, &bitmap));
        bitmap.glyph = u->attachments[bitmap.glyph].glyph;
        strike->bitmaps.items[kept++] = bitmap;
    }
    strike->bitmaps.count = kept;
    return BMC_OK;
}

/* Sets `position` for the glyphs marked as replaced, or for the others. */
static void find_positions(const strike_merger *m, const bmc_strike *strike, bool replaced)
{
    uint32_t fixed = m->u->font->fixed_glyphs;
    memset(m->position, 0xFF, fixed * sizeof *m->position);
    for (uint32_t i = 0; i < strike->bitmaps.count; i++) {
        uint32_t glyph = strike->bitmaps.items[i].glyph;
        if (glyph < fixed && m->replaced[glyph] == replaced)
            m->position[glyph] = i;
    }
}

/* Removes the bitmaps of the glyphs marked as replaced. A dupe of one keeps the old picture. */
static void remove_replaced(const strike_merger *m, bmc_strike *strike)
{
    uint32_t fixed = m->u->font->fixed_glyphs;
    bmc_bitmap *bitmaps = strike->bitmaps.items;
    find_positions(m, strike, true);
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        uint32_t glyph = bitmaps[i].glyph;
        for (unsigned hop = 0; hop < BMC_MAX_NESTING && bitmaps[i].kind == BMC_BITMAP_DUPE; hop++) {
            uint32_t target = bitmaps[i].detail->target;
            if (target >= fixed || m->position[target] == BMC_NONE)
                break;
            bitmaps[i] = bitmaps[m->position[target]];
            bitmaps[i].glyph = glyph;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < strike->bitmaps.count; i++)
        if (bitmaps[i].glyph >= fixed || !m->replaced[bitmaps[i].glyph])
            bitmaps[kept++] = bitmaps[i];
    strike->bitmaps.count = kept;
}

/* A composite's box and format were chosen for the old pictures of its parts, at any depth. */
static bmc_status refit_composites(const strike_merger *m, bmc_strike *strike)
{
    bool has_new_part = false;
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        const bmc_bitmap_detail *detail = strike->bitmaps.items[i].detail;
        for (uint32_t k = 0; detail && k < detail->component_count; k++) {
            uint32_t part = detail->components[k].glyph;
            has_new_part |= part < m->u->font->fixed_glyphs && m->replaced[part];
        }
    }
    for (size_t i = 0; has_new_part && i < strike->bitmaps.count; i++) {
        bmc_bitmap *bitmap = &strike->bitmaps.items[i];
        if (bitmap->kind != BMC_BITMAP_COMPOSITE)
            continue;
        bitmap->detail = bmc_detail_copy(&m->u->run->arena, bitmap->detail);
        if (!bitmap->detail)
            return BMC_ERR_MEMORY;
        bitmap->detail->width = bitmap->detail->height = (bmc_optional){0};
        bmc_metrics_drop_inherited_formats(&bitmap->metrics);
    }
    return BMC_OK;
}

/* Another font's sizes are not chosen to suit the base, so its colour pictures stand for all. */
static void mark_foreign_pictures(const strike_merger *m)
{
    const bmc_base_union *u = m->u;
    for (size_t i = 0; i < u->addition->strikes.count; i++) {
        const bmc_strike *strike = &u->addition->strikes.items[i];
        if (!bmc_strike_may_be_colour(strike, u->tables))
            continue;
        for (size_t j = 0; j < strike->bitmaps.count; j++) {
            const bmc_bitmap *bitmap = &strike->bitmaps.items[j];
            const bmc_attachment *attachment = &u->attachments[bitmap->glyph];
            if (attachment->glyph < u->font->fixed_glyphs && !attachment->art_left_out)
                m->replaced[attachment->glyph] |= bmc_bitmap_has_art(bitmap);
        }
    }
}

/* Marks the glyphs that have lost their text to others, and that nothing else draws. */
static bmc_status mark_unreached(const strike_merger *m)
{
    const bmc_base_union *u = m->u;
    bool *is_drawn = bmc_base_drawn_glyphs(u);
    if (!is_drawn)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < u->addition->glyphs.count; i++)
        is_drawn[u->attachments[i].glyph] = true;
    for (size_t i = 0; i < m->base_count; i++) {
        const bmc_strike *strike = &u->font->strikes.items[i];
        for (size_t j = 0; j < strike->bitmaps.count; j++) {
            const bmc_bitmap *bitmap = &strike->bitmaps.items[j];
            if (bitmap->kind == BMC_BITMAP_FLIP)
                is_drawn[bitmap->detail->target] = true;
            for (uint32_t k = 0; bitmap->detail && k < bitmap->detail->component_count; k++)
                is_drawn[bitmap->detail->components[k].glyph] = true;
        }
    }
    for (uint32_t glyph = 0; glyph < u->font->fixed_glyphs; glyph++)
        m->replaced[glyph] |= u->was_drawn[glyph] && !is_drawn[glyph];
    return BMC_OK;
}

/* What a glyph itself has, master art above all, goes into every colour table, or every mask table,
 * as soon as one is asked for. */
static bmc_status make_way_for_glyphs(const strike_merger *m)
{
    bmc_font *font = m->u->font;
    unsigned tables = bmc_tables_kin(m->u->tables);
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++)
        m->replaced[glyph] = font->glyphs.items[glyph].master != NULL;
    if (m->u->foreign && tables == BMC_COLOUR_TABLES)
        mark_foreign_pictures(m);
    if (tables == BMC_COLOUR_TABLES)
        BMC_TRY(mark_unreached(m));
    for (size_t i = 0; i < m->base_count; i++) {
        bmc_strike *strike = &font->strikes.items[i];
        if (!(strike->tables & tables))
            continue;
        remove_replaced(m, strike);
        BMC_TRY(refit_composites(m, strike));
    }
    return BMC_OK;
}

static bool differs(bmc_optional added, bmc_optional existing)
{
    return added.set && existing.set && added.value != existing.value;
}

static bool may_join(const bmc_strike *added, const bmc_strike *strike, unsigned table)
{
    /* Art for another ppi is a second sbix strike of that size. Elsewhere, readers would never get
     * past the base's strike to a second one. */
    bool has_other_ppi =
        added->ppi.statement && added->bitmaps.count && differs(added->ppi, strike->ppi);
    return strike->tables == table && (strike->ppem == added->ppem || !added->ppem) &&
           (!added->ppem_x || added->ppem_x == strike->ppem_x || !(table & BMC_INDEXED_TABLES)) &&
           !has_other_ppi;
}

static unsigned likeness(const bmc_strike *added, const bmc_strike *strike)
{
    return (unsigned)(added->ppem_x == strike->ppem_x) + !differs(added->ppi, strike->ppi) +
           !differs(added->bit_depth, strike->bit_depth) +
           (added->vertical.value == strike->vertical.value);
}

/* The base's strike of that ppem, or its largest for a strike without one. Among several of one
 * ppem, the one that is most like it. */
static bmc_strike *find_partner(const strike_merger *m, const bmc_strike *added, unsigned table)
{
    bmc_strike *partner = NULL;
    for (size_t i = 0; i < m->base_count; i++) {
        bmc_strike *strike = &m->u->font->strikes.items[i];
        if (may_join(added, strike, table) &&
            (!partner || strike->ppem > partner->ppem ||
             (strike->ppem == partner->ppem && likeness(added, strike) > likeness(added, partner))))
            partner = strike;
    }
    return partner;
}

/* What the user states of a strike holds for the base's. A font's or pixel font's own values do
 * not, as those describe other pictures. */
static void take_stated_values(bmc_strike *strike, const bmc_strike *added)
{
    const bmc_strike before = *strike;
    strike->size = bmc_prefer(strike->size, added->size);
    strike->ppi = bmc_prefer(strike->ppi, added->ppi);
    strike->bit_depth = bmc_prefer(strike->bit_depth, added->bit_depth);
    strike->raw = bmc_prefer(strike->raw, added->raw);
    strike->vertical = bmc_prefer(strike->vertical, added->vertical);
    bmc_strike_note_change(strike, &before);
    bmc_metrics_overlay(&strike->metrics, &added->metrics);
    for (size_t i = 0; i < BMC_LINE_FIELDS; i++) {
        bmc_stated_lines *own = &strike->lines;
        own->horizontal[i] = bmc_prefer(own->horizontal[i], added->lines.horizontal[i]);
        own->vertical[i] = bmc_prefer(own->vertical[i], added->lines.vertical[i]);
    }
}

/* A bitmap without art refines the one that the strike has. */
static bmc_status put(const strike_merger *m, const bmc_bitmap *added, bmc_strike *strike)
{
    bmc_arena *arena = &m->u->run->arena;
    uint32_t at = added->glyph < m->u->font->fixed_glyphs ? m->position[added->glyph] : BMC_NONE;
    if (at != BMC_NONE)
        return bmc_bitmap_refine(arena, &strike->bitmaps.items[at], added);
    return BMC_APPEND(arena, &strike->bitmaps, *added);
}

static bmc_status join(const strike_merger *m, const bmc_strike *added, bmc_strike *strike)
{
    uint32_t fixed = m->u->font->fixed_glyphs;
    memset(m->replaced, 0, fixed * sizeof *m->replaced);
    for (size_t i = 0; i < added->bitmaps.count; i++)
        if (added->bitmaps.items[i].glyph < fixed && bmc_bitmap_has_art(&added->bitmaps.items[i]))
            m->replaced[added->bitmaps.items[i].glyph] = true;
    remove_replaced(m, strike);
    BMC_TRY(refit_composites(m, strike));
    find_positions(m, strike, false);
    uint32_t from = added->stands_for_all ? bmc_font_largest_ppem(m->u->font) : 0;
    for (size_t i = 0; i < added->bitmaps.count; i++) {
        bmc_bitmap bitmap = added->bitmaps.items[i];
        if (bitmap.detail &&
            !(bitmap.detail = bmc_detail_scale(&m->u->run->arena, bitmap.detail, strike, from)))
            return BMC_ERR_MEMORY;
        BMC_TRY(put(m, &bitmap, strike));
    }
    take_stated_values(strike, added);
    return BMC_OK;
}

static bmc_status add_strike(const strike_merger *m, const bmc_strike *added)
{
    bmc_base_union *u = m->u;
    unsigned left = bmc_strike_tables(u->font, added);
    /* Like master art it reaches the base's other tables of that kind, or they would hide it. */
    unsigned reached = added->tables ? left : bmc_tables_kin(left);
    for (unsigned table = 1; table <= reached && !added->imported; table <<= 1) {
        bmc_strike *partner = reached & table ? find_partner(m, added, table) : NULL;
        if (!partner)
            continue;
        for (size_t i = 0; i < m->base_count; i++) {
            bmc_strike *strike = &u->font->strikes.items[i];
            if (added->stands_for_all ? may_join(added, strike, table) : strike == partner)
                BMC_TRY(join(m, added, strike));
        }
        left &= ~table;
    }
    if (!left)
        return BMC_OK;
    bmc_strike *strike;
    BMC_TRY(bmc_font_add_strike(u->run, u->font, added->place, &strike));
    *strike = *added;
    strike->tables = left;
    return BMC_OK;
}

bmc_status bmc_base_strikes_merge(bmc_base_union *u)
{
    bmc_arena *arena = &u->run->arena;
    demote_imported_strikes(u);
    drop_replaced_tables(u);
    strike_merger m = {u, u->font->strikes.count, BMC_NEW(arena, bool, u->font->fixed_glyphs),
                       BMC_NEW(arena, uint32_t, u->font->fixed_glyphs)};
    if (!m.replaced || !m.position)
        return BMC_ERR_MEMORY;
    BMC_TRY(make_way_for_glyphs(&m));
    for (size_t i = 0; i < u->addition->strikes.count; i++) {
        BMC_TRY(renumber(u, &u->addition->strikes.items[i]));
        BMC_TRY(add_strike(&m, &u->addition->strikes.items[i]));
    }
    if (u->addition->scaled_strikes.count)
        u->font->scaled_strikes = u->addition->scaled_strikes;
    return BMC_OK;
}
