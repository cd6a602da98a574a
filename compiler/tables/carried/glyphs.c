/* https://learn.microsoft.com/typography/opentype/spec/maxp
 * https://learn.microsoft.com/typography/opentype/spec/loca
 * https://learn.microsoft.com/typography/opentype/spec/post
 * https://learn.microsoft.com/typography/opentype/spec/hmtx
 * https://learn.microsoft.com/typography/opentype/spec/vmtx */
#include "tables/carried/patches.h"

#include "tables/hmtx.h"
#include "tables/post/post.h"
#include "tables/reading.h"
#include "tables/writers.h"

static bool has_postscript_outlines(const bmc_patches *p)
{
    return bmc_patches_find(p, "CFF ") || bmc_patches_find(p, "CFF2");
}

static bmc_status refuse_closed_font(const bmc_patches *p)
{
    const bmc_patched_table *obstacle = bmc_patches_find(p, "fvar");
    const char *kind = obstacle ? "a variable font" : "a font with CFF outlines";
    const char *remedy = obstacle ? "a static instance" : "the font's TrueType form";
    if (!obstacle)
        obstacle = bmc_patches_find(p, bmc_patches_find(p, "CFF ") ? "CFF " : "CFF2");
    if (!p->appends || !obstacle)
        return BMC_OK;
    return bmc_error(
        &p->run->log, obstacle->original.place, "base-cannot-grow",
        "glyphs cannot be appended to %s, and this one lacks %u that the art needs, the "
        "first being \"%s\"; give art only for glyphs that it has, or start from %s",
        kind, p->plan->glyph_count - p->old_glyph_count, p->plan->glyph_names[p->old_glyph_count],
        remedy);
}

static void drop_outlines(const bmc_patches *p)
{
    bmc_patched_table *tables[] = {bmc_patches_find(p, "glyf"), bmc_patches_find(p, "loca")};
    for (size_t i = 0; i < BMC_COUNT(tables); i++)
        if (tables[i])
            tables[i]->dropped = true;
}

static bool loses_colour(const bmc_plan *plan)
{
    unsigned before = 0;
    unsigned after = 0;
    for (size_t i = 0; i < plan->font->strikes.count; i++)
        before |= plan->font->strikes.items[i].tables;
    for (size_t i = 0; i < plan->table_count; i++)
        after |= plan->tables[i].table;
    return (before & BMC_COLOUR_TABLES) && !(after & BMC_COLOUR_TABLES);
}

static bool refuses_empty_outlines(const bmc_plan *plan)
{
    const bmc_settings *settings = plan->font->settings;
    return settings->is_stated[BMC_SETTING_windows] && !settings->windows && !plan->wants_glyf &&
           plan->font->decided->tables & BMC_TABLE_CBDT && !plan->font->decided->has_outlines;
}

/* The serializer derives glyf and loca, in place of the empty pair that .otb files have. */
static void prepare_for_derived_outlines(const bmc_patches *p)
{
    drop_outlines(p);
    bmc_patched_table *maxp = bmc_patches_find(p, "maxp");
    if (maxp && (maxp->original.content.size < BMC_MAXP_LONG_BYTES ||
                 bmc_u16_at(maxp->original.content, 0) != 1))
        bmc_maxp_write(&maxp->patched, p->plan->glyph_count);
}

static void extend_loca(const bmc_patches *p, bmc_writer *w)
{
    bmc_outlines outlines = bmc_carried_outlines(p->plan->font);
    size_t width = outlines.long_offsets ? 4 : 2;
    size_t kept = BMC_MIN(outlines.loca.size / width, (size_t)p->old_glyph_count + 1);
    uint32_t end = kept ? bmc_loca_entry(&outlines, (uint32_t)kept - 1) : 0;
    bmc_write_bytes(w, outlines.loca.data, kept * width);
    for (size_t i = kept; i <= p->plan->glyph_count; i++) {
        if (outlines.long_offsets)
            bmc_write_u32(w, end);
        else
            bmc_write_u16(w, end / 2);
    }
}

static bmc_bytes own_outline(const bmc_plan *plan, uint32_t id)
{
    return plan->glyphs[id].source ? plan->glyphs[id].source->outline : (bmc_bytes){0};
}

static bool has_own_outlines(const bmc_plan *plan)
{
    for (uint32_t id = 0; id < plan->glyph_count; id++)
        if (own_outline(plan, id).size)
            return true;
    return false;
}

/* A composite that was flattened now counts among the simple glyphs. */
static void raise_maxima(const bmc_patches *p)
{
    enum { TO_COMPOSITES = 4 };
    bmc_bytes maxp = bmc_carried_content(p->plan->font, "maxp");
    for (size_t at = BMC_MAXP_POINTS; at <= BMC_MAXP_CONTOURS; at += 2)
        bmc_patches_set(p, "maxp", at,
                        BMC_MAX(bmc_u16_at(maxp, at), bmc_u16_at(maxp, at + TO_COMPOSITES)));
}

static void rewrite_outlines(const bmc_patches *p, bmc_writer *glyf, bmc_writer *loca)
{
    bmc_outlines outlines = bmc_carried_outlines(p->plan->font);
    bmc_writer *head = bmc_patches_edit(p, "head", BMC_HEAD_BYTES);
    bmc_write_u32(loca, 0);
    for (uint32_t id = 0; id < p->plan->glyph_count; id++) {
        bmc_bytes outline = own_outline(p->plan, id);
        if (!outline.size && id < p->old_glyph_count)
            outline = bmc_outline_of(&outlines, id);
        bmc_write_bytes(glyf, outline.data, outline.size);
        bmc_write_padding(glyf, 2);
        bmc_write_u32(loca, (int64_t)glyf->size);
    }
    bmc_loca_settle(loca, head ? head : &(bmc_writer){0}, outlines.long_offsets);
    raise_maxima(p);
}

static void patch_outlines(const bmc_patches *p)
{
    const bmc_plan *plan = p->plan;
    bmc_patched_table *loca = bmc_patches_find(p, "loca");
    bmc_patched_table *glyf = bmc_patches_find(p, "glyf");
    bool has_glyf = glyf && glyf->original.content.size;
    if (plan->wants_glyf && (!has_glyf || plan->outlines) && !has_postscript_outlines(p)) {
        prepare_for_derived_outlines(p);
    } else if (has_glyf && loses_colour(plan) && !plan->font->decided->has_outlines) {
        drop_outlines(p);
        bmc_note(&p->run->log, glyf->original.place, "table-dropped",
                 "'glyf' and 'loca' are left out, because their empty outlines would make the "
                 "font draw blank at sizes without a strike");
    } else if (refuses_empty_outlines(plan)) {
        drop_outlines(p);
    } else if (glyf && loca && has_own_outlines(plan)) {
        rewrite_outlines(p, &glyf->patched, &loca->patched);
    } else if (loca && p->appends) {
        extend_loca(p, &loca->patched);
    }
}

static void patch_post(const bmc_patches *p)
{
    bmc_patched_table *post = bmc_patches_find(p, "post");
    if (!post || post->original.content.size < BMC_POST_HEADER_BYTES ||
        bmc_u32_at(post->original.content, 0) == BMC_POST_NO_NAMES)
        return;
    bmc_write_bytes(&post->patched, post->original.content.data, BMC_POST_HEADER_BYTES);
    if (bmc_post_append_names(&post->patched, post->original.content, p->plan->glyph_names,
                              p->old_glyph_count, p->plan->glyph_count))
        return;
    bmc_patch_u32(&post->patched, 0, BMC_POST_NO_NAMES);
    bmc_note(&p->run->log, post->original.place, "table-dropped",
             "the 'post' table cannot take more glyph names, so its names are left out");
}

/* Chromium moves the sbix image of a glyph without TrueType contours by its side bearing, and no
 * other reader does. CFF outlines do not depend on that bearing. */
static bool zero_bearings_under_sbix(const bmc_patches *p, bmc_long_metric *metrics)
{
    const bmc_plan *plan = p->plan;
    bmc_outlines outlines = bmc_carried_outlines(plan->font);
    bool changed = false;
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++) {
        for (size_t i = 0; bmc_table_can(t->table, BMC_PLACES_BY_ORIGIN) && i < t->strike_count;
             i++) {
            for (size_t bitmap = 0; bitmap < t->strikes[i].bitmap_count; bitmap++) {
                uint32_t id = t->strikes[i].bitmaps[bitmap].glyph;
                if (t->strikes[i].bitmaps[bitmap].is_inherited || metrics[id].side_bearing == 0 ||
                    bmc_outline_of(&outlines, id).size || own_outline(plan, id).size)
                    continue;
                metrics[id].side_bearing = 0;
                changed = true;
            }
        }
    }
    return changed;
}

static int32_t carried_top(const bmc_plan *plan, uint32_t id)
{
    bmc_outlines outlines = bmc_carried_outlines(plan->font);
    return bmc_i16_at(bmc_outline_of(&outlines, id), BMC_OUTLINE_Y_MAX);
}

static bmc_status patch_metrics(bmc_patches *p, bool vertical)
{
    const bmc_plan *plan = p->plan;
    const char *header_tag = vertical ? "vhea" : "hhea";
    bmc_patched_table *table = bmc_patches_find(p, vertical ? "vmtx" : "hmtx");
    const bmc_patched_table *header = bmc_patches_find(p, header_tag);
    if (!table || !header)
        return BMC_OK;
    bmc_long_metric *metrics = BMC_NEW(&p->run->arena, bmc_long_metric, plan->glyph_count);
    if (!metrics)
        return BMC_ERR_MEMORY;
    BMC_TRY(
        bmc_hmtx_read(p->run, &header->original, &table->original, p->old_glyph_count, metrics));

    uint32_t advances = bmc_u16_at(header->original.content, BMC_HHEA_METRIC_COUNT);
    bool has_moved = plan->font->decided->resizes || plan->font->decided->draws_vectors;
    bool changed = p->appends || plan->outlines || (vertical && has_moved) ||
                   !bmc_hmtx_fits(table->original.content.size, advances, p->old_glyph_count);
    uint16_t widest = bmc_u16_at(header->original.content, BMC_HHEA_ADVANCE_MAX);
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        const bmc_planned_glyph *glyph = &plan->glyphs[id];
        uint16_t advance = (uint16_t)(vertical ? glyph->vertical_advance : glyph->advance);
        if (!vertical && id >= p->old_glyph_count && own_outline(plan, id).size)
            metrics[id].side_bearing = (int16_t)glyph->outline_shift_x;
        if (vertical && (id >= p->old_glyph_count || ((glyph->top_statement || has_moved) &&
                                                      !plan->font->decided->has_outlines)))
            metrics[id].side_bearing =
                (int16_t)(glyph->top_side_bearing -
                          bmc_i16_at(own_outline(plan, id), BMC_OUTLINE_Y_MAX));
        else if (plan->outlines && vertical) /* it is measured from the top of the outline */
            metrics[id].side_bearing = (int16_t)(metrics[id].side_bearing + carried_top(plan, id) -
                                                 plan->outlines[id].box.y_max);
        if (plan->outlines && !vertical)
            metrics[id].side_bearing = bmc_plan_side_bearing(plan, id);
        changed |= vertical && glyph->top_statement;
        if (id < p->old_glyph_count && advance != metrics[id].advance) {
            changed = true;
            p->advances_changed |= !vertical;
        }
        metrics[id].advance = advance;
        widest = BMC_MAX(widest, advance);
    }
    if (!vertical && !plan->outlines)
        changed |= zero_bearings_under_sbix(p, metrics);
    if (!changed)
        return BMC_OK;
    uint32_t long_count = bmc_hmtx_write_metrics(&table->patched, metrics, plan->glyph_count);
    bmc_writer *w = bmc_patches_edit(p, header_tag, BMC_HHEA_BYTES);
    bmc_patch_u16(w, BMC_HHEA_ADVANCE_MAX, widest);
    bmc_patch_u16(w, BMC_HHEA_METRIC_COUNT, long_count);
    return BMC_OK;
}

static void widen_box(const bmc_patches *p)
{
    bmc_writer *head = bmc_patches_edit(p, "head", BMC_HEAD_BYTES);
    bmc_box ink = p->plan->face.ink;
    const int32_t edges[] = {ink.x_min, ink.y_min, ink.x_max, ink.y_max};
    for (size_t i = 0; head && i < BMC_COUNT(edges); i++) {
        size_t offset = BMC_HEAD_BOX + 2 * i;
        int32_t old = bmc_i16_at(bmc_writer_content(head), offset);
        int32_t edge = i < 2 ? BMC_MIN(old, edges[i]) : BMC_MAX(old, edges[i]);
        bmc_patch_i16(head, offset, BMC_MAX(INT16_MIN, BMC_MIN(edge, INT16_MAX)));
    }
}

bmc_status bmc_patch_glyphs(bmc_patches *p)
{
    BMC_TRY(refuse_closed_font(p));
    patch_outlines(p);
    BMC_TRY(patch_metrics(p, false));
    BMC_TRY(patch_metrics(p, true));
    if (p->appends || p->advances_changed || p->plan->font->decided->draws_vectors ||
        p->plan->font->decided->resizes)
        widen_box(p);
    if (!p->appends)
        return BMC_OK;
    patch_post(p);
    bmc_writer *maxp = bmc_patches_edit(p, "maxp", BMC_MAXP_SHORT_BYTES);
    if (maxp)
        bmc_patch_u16(maxp, BMC_MAXP_GLYPH_COUNT, p->plan->glyph_count);
    return BMC_OK;
}
