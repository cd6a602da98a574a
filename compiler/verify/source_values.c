/* Holds what the user stated against the font that was written. A number arrives here with the mark
 * of its statement, scaled as the planner needed it. One that some pass dropped never arrives, so
 * its statement stays unseen and is reported. */
#include <string.h>

#include "format/line.h"
#include "plan/layout/result.h"
#include "support/text.h"
#include "tables/face_fields.h"
#include "tables/name/name.h"
#include "tables/reading.h"
#include "verify/source.h"

static void conclude(bmc_statement *statement, bool is_shown, bmc_optional found)
{
    bmc_outcome outcome = is_shown ? BMC_SHOWN : BMC_CONTRADICTED;
    if (outcome <= statement->outcome)
        return;
    statement->outcome = outcome;
    statement->found = found;
}

/* The font must have the number here, if it has a place for it. */
static void hold(const bmc_verifier *v, bmc_optional meant, bmc_optional found)
{
    if (meant.statement && found.set)
        conclude(bmc_statement_of(v->plan->font->statements, meant), meant.value == found.value,
                 found);
}

/* The number is in the font if it is here, but may be meant for another place. */
static void look_for(const bmc_verifier *v, bmc_optional meant, int32_t found)
{
    hold(v, meant, bmc_some_if(meant.value == found, found));
}

/* ---- Strikes ---- */

static void hold_lines(const bmc_verifier *v, const bmc_stated_lines *meant,
                       const bmc_stated_lines *found)
{
    for (size_t i = 0; i < BMC_LINE_FIELDS; i++) {
        hold(v, meant->horizontal[i], found->horizontal[i]);
        hold(v, meant->vertical[i], found->vertical[i]);
    }
}

/* The pictures have been proved to lie as `placed` says, whatever was cropped from them. `written`
 * is NULL where only outlines were kept. */
static void hold_picture(const bmc_verifier *v, const bmc_planned_strike *strike,
                         const bmc_placed_bitmap *placed, const bmc_placed_bitmap *written)
{
    const bmc_metrics *m = &placed->metrics;
    bool is_indexed = written && strike->table & BMC_INDEXED_TABLES;
    bool has_vertical = is_indexed && (written->needs_big_metrics || strike->vertical);
    bmc_stated_metrics found = {
        .bearing_x = bmc_some(m->bearing_x),
        .bearing_y = bmc_some(m->bearing_y),
        .advance = bmc_some(m->advance),
        .vertical_bearing_x = bmc_some_if(has_vertical, m->vertical_bearing_x),
        .vertical_bearing_y = bmc_some_if(has_vertical, m->vertical_bearing_y),
        .vertical_advance = bmc_some_if(has_vertical, m->vertical_advance)};
    if (is_indexed && m->width && m->height)
        bmc_metrics_set_formats(&found, written->formats);
    for (size_t i = 0; placed->stated && i < BMC_METRICS; i++)
        hold(v, placed->stated->of[i], found.of[i]);
    if (placed->detail) {
        look_for(v, placed->detail->width, m->width);
        look_for(v, placed->detail->height, m->height);
    }
    look_for(v, strike->source->size, m->height);
    look_for(v, strike->source->size, m->width);
    if (is_indexed && strike->depth == 32)
        look_for(v, strike->source->raw, written->image_kind != BMC_IMAGE_PNG);
}

static void hold_strike(const bmc_verifier *v, const bmc_planned_strike *meant,
                        const bmc_planned_strike *written)
{
    for (size_t i = 0; i < meant->bitmap_count; i++)
        hold_picture(v, meant, &meant->bitmaps[i], written ? &written->bitmaps[i] : NULL);
    const bmc_strike *source = meant->source;
    bool is_overridden = v->plan->font->settings->bit_depth.set; /* as options may */
    look_for(v, source->bit_depth, is_overridden ? source->bit_depth.value : meant->depth);
    look_for(v, source->raw, meant->depth != 32);
    look_for(v, source->vertical, written && written->vertical);
    if (source->ppem_is_derived) /* its size has then chosen the ppem */
        look_for(v, source->size, source->size.value);
    if (written && bmc_table_can(meant->table, BMC_HAS_PPI))
        hold(v, source->ppi, bmc_some((int32_t)written->ppi));
    if (written && meant->table & BMC_INDEXED_TABLES)
        hold_lines(v, &meant->lines, &written->lines);
    /* The font's line may come from a strike too. */
    bmc_line line = bmc_line_of(&v->opened.font->info, NULL, 1);
    look_for(v, meant->lines.horizontal[BMC_LINE_ASCENDER],
             bmc_line_pixels(line, line.ascender, meant->ppem_y));
    look_for(v, meant->lines.horizontal[BMC_LINE_DESCENDER],
             bmc_line_pixels(line, line.descender, meant->ppem_y));
}

static void hold_strikes(const bmc_verifier *v)
{
    const bmc_plan *plan = v->plan;
    if (plan->traced)
        hold_strike(v, plan->traced, NULL);
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++) {
        const bmc_stored_table *written = bmc_verifier_stored_table(v, t->table);
        for (size_t i = 0; written && i < t->strike_count; i++)
            hold_strike(v, &t->strikes[i], &written->strikes[i].content);
        for (size_t i = 0;
             t->layout && i < BMC_MIN(t->layout->scale_count, v->stored.scaled_strikes.count); i++)
            hold_lines(v, &t->layout->scales[i].scaled->lines,
                       &v->stored.scaled_strikes.items[i].lines);
    }
}

/* ---- Glyphs ---- */

static bmc_optional marked(int32_t value, uint32_t statement)
{
    return (bmc_optional){value, true, statement & BMC_MOST_STATEMENTS};
}

static void hold_glyphs(const bmc_verifier *v)
{
    bool has_outlines = v->plan->font->decided->has_outlines;
    bool has_vmtx = bmc_verifier_has(v, "vmtx") && !has_outlines;
    /* A font of outlines is given no vmtx, and shapers then advance by the line. */
    bmc_line line = bmc_line_of(&v->opened.font->info, NULL, 1);
    bmc_optional by_line = bmc_some_if(has_outlines, line.ascender - line.descender);
    for (uint32_t id = 0; id < v->opened.font->fixed_glyphs; id++) {
        const bmc_planned_glyph *meant = &v->plan->glyphs[id];
        const bmc_glyph *written = &v->opened.font->glyphs.items[id];
        hold(v, marked(meant->advance, meant->advance_statement), written->advance);
        hold(v, marked(meant->vertical_advance, meant->vertical_statement),
             written->vertical_advance.set ? written->vertical_advance : by_line);
        if (meant->top_statement && has_vmtx)
            hold(v, marked(meant->top_side_bearing, meant->top_statement),
                 bmc_some(bmc_verifier_side_bearing(v, id, true)));
    }
}

static void tick_off(const bmc_verifier *v, const bmc_stated_metrics *metrics,
                     const bmc_bitmap_detail *detail)
{
    for (size_t i = 0; metrics && i < BMC_METRICS; i++)
        look_for(v, metrics->of[i], metrics->of[i].value);
    if (!detail)
        return;
    const bmc_optional numbers[] = {detail->origin_x, detail->origin_y, detail->width,
                                    detail->height};
    for (size_t i = 0; i < BMC_COUNT(numbers); i++)
        look_for(v, numbers[i], numbers[i].value);
}

/* Nothing is owed for a glyph that a subset leaves out, or that is merged into its equal. */
static void release_absent_glyphs(const bmc_verifier *v, const bool *is_present)
{
    const bmc_font *font = v->plan->font;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const bmc_glyph *glyph = &font->glyphs.items[i];
        if (is_present[i])
            continue;
        tick_off(v, glyph->metrics, NULL);
        tick_off(v,
                 &(bmc_stated_metrics){.advance = glyph->advance,
                                       .vertical_advance = glyph->vertical_advance},
                 NULL);
    }
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        for (size_t k = 0; k < strike->bitmaps.count; k++)
            if (!is_present[strike->bitmaps.items[k].glyph])
                tick_off(v, &strike->bitmaps.items[k].metrics, strike->bitmaps.items[k].detail);
    }
}

/* ---- The whole font ---- */

static void hold_face(const bmc_verifier *v)
{
    const bmc_font_info *meant = &v->plan->font->info;
    const bmc_font *written = v->opened.font;
    /* Tracing may have changed the em, and rounded the lengths. It has said so. */
    bool has_other_em = v->plan->traced && meant->units_per_em.set &&
                        meant->units_per_em.value != written->info.units_per_em.value;
    for (const bmc_face_field *f = bmc_face_fields; f < bmc_face_fields + BMC_FACE_FIELDS; f++) {
        bmc_optional number = *bmc_info_field(meant, f);
        hold(v, number, has_other_em && f->is_in_units ? number : bmc_face_field_read(written, f));
    }
    hold(v, meant->italic, written->info.italic);
    look_for(v, meant->space, bmc_font_find_character(written, ' ') != BMC_NONE);
    /* The model has the em of the tables that are carried, and the statement what the user wanted.
     */
    bmc_optional em = meant->units_per_em;
    if (em.statement)
        em.value = bmc_statement_of(v->plan->font->statements, em)->value;
    hold(v, em, written->info.units_per_em);
}

/* Whether one of these names contains the text. The list ends with a negative ID. */
static bmc_status is_in_names(const bmc_verifier *v, const bmc_name_records *names,
                              const int32_t *ids, const char *text, bool *is_found)
{
    for (*is_found = !*text; *ids >= 0 && !*is_found; ids++) {
        const char *name;
        BMC_TRY(bmc_name_find(&v->run->arena, names, (uint16_t)*ids, &name));
        *is_found = name && strstr(name, text);
    }
    return BMC_OK;
}

static bmc_status hold_text(const bmc_verifier *v, const bmc_name_records *names, bmc_statement *s,
                            bmc_subject subject, const char *text)
{
    /* A stated name may replace any one of those that are derived from the family, say. */
    static const int32_t family[] = {1, 4, 16, -1}, style[] = {2, 4, 17, -1},
                         version[] = {5, 3, -1};
    const int32_t own[] = {s->id, -1};
    const int32_t *ids = subject == BMC_STATES_FAMILY    ? family
                         : subject == BMC_STATES_STYLE   ? style
                         : subject == BMC_STATES_VERSION ? version
                                                         : own;
    if (subject == BMC_STATES_VERSION && bmc_text_starts_folded(text, "Version "))
        text += strlen("Version ");
    bool is_found;
    BMC_TRY(is_in_names(v, names, ids, text, &is_found));
    conclude(s, is_found, (bmc_optional){0});
    return BMC_OK;
}

/* Not set for a setting that is no number or flag in this font. */
static bmc_optional value_of_setting(const bmc_verifier *v, bmc_setting_id id)
{
    const bmc_stored_table *cbdt = bmc_verifier_stored_table(v, BMC_TABLE_CBDT);
    const bmc_stored_table *sbix = bmc_verifier_stored_table(v, BMC_TABLE_SBIX);
    bmc_bytes post = bmc_verifier_table(v, "post");
    switch (id) {
    case BMC_SETTING_cbdt_version:
        return bmc_some_if(cbdt, cbdt ? cbdt->version : 0);
    case BMC_SETTING_draw_outlines:
        return bmc_some_if(sbix, sbix && sbix->draw_outlines);
    case BMC_SETTING_fixed_pitch:
        return bmc_some_if(post.size, bmc_u32_at(post, BMC_POST_FIXED_PITCH) != 0);
    case BMC_SETTING_windows:
        return bmc_some_if(cbdt && v->plan->font->decided->windows,
                           v->outlines.glyf.size || v->has_cff);
    default:
        return (bmc_optional){0};
    }
}

/* The name is in post, or else its glyph is not in this file. */
static bool has_glyph_name(const bmc_verifier *v, const char *name, const bool *is_present)
{
    uint32_t glyph = bmc_font_find_name(v->plan->font, name);
    return bmc_font_find_name(v->opened.font, name) != BMC_NONE || strcmp(name, ".notdef") == 0 ||
           (glyph != BMC_NONE && !is_present[glyph]);
}

/* An existing font's glyphs stay where they are, so only several new ones can be put in order. */
static bool has_order(const bmc_font *font)
{
    bool is_free = true;
    for (size_t i = 0; i < font->order.count; i++)
        is_free &= font->order.items[i] >= font->fixed_glyphs;
    return is_free && (!font->fixed_glyphs || font->order.count != 1);
}

static bmc_status hold_statement(const bmc_verifier *v, const bmc_name_records *names,
                                 const bool *is_present, bmc_statement *s)
{
    const bmc_settings *settings = v->plan->font->settings;
    bmc_bytes os2 = bmc_verifier_table(v, "OS/2");
    bmc_optional found = {0};
    switch (s->subject) {
    case BMC_STATES_NUMBER:
        return BMC_OK;
    case BMC_STATES_GLYPH_NAME:
    case BMC_STATES_ORDER:
        if (s->subject == BMC_STATES_ORDER ? has_order(v->plan->font)
                                           : has_glyph_name(v, s->text, is_present))
            conclude(s, true, found);
        return BMC_OK;
    case BMC_STATES_SETTING:
        if (s->id == BMC_SETTING_family)
            return hold_text(v, names, s, BMC_STATES_FAMILY, settings->family);
        if (s->id == BMC_SETTING_style)
            return hold_text(v, names, s, BMC_STATES_STYLE, settings->style);
        found = value_of_setting(v, (bmc_setting_id)s->id);
        conclude(s, !found.set || found.value == s->value, found);
        return BMC_OK;
    case BMC_STATES_VENDOR:
        conclude(s,
                 os2.size >= BMC_OS2_VENDOR + 4 &&
                     !memcmp(os2.data + BMC_OS2_VENDOR, s->text, strlen(s->text)),
                 found);
        return BMC_OK;
    case BMC_STATES_DATE:
        conclude(s, (uint32_t)v->opened.font->info.date == (uint32_t)s->value, found);
        return BMC_OK;
    default:
        if ((s->subject == BMC_STATES_FAMILY && settings->family) ||
            (s->subject == BMC_STATES_STYLE && settings->style))
            s->outcome = BMC_EXCUSED; /* options override a manifest */
        return hold_text(v, names, s, s->subject, s->text);
    }
}

bmc_status bmc_verify_statements(const bmc_verifier *v)
{
    const bmc_statements *all = v->plan->font->statements;
    const bmc_carried_table *table = bmc_carried_named(v->opened.font, "name");
    bmc_name_records names = {0};
    if (table)
        BMC_TRY(bmc_name_read(v->run, table, &names));
    const bmc_font *font = v->plan->font;
    bool *is_present = BMC_NEW(&v->run->arena, bool, font->glyphs.count);
    if (!is_present)
        return BMC_ERR_MEMORY;
    for (uint32_t id = 0; id < v->plan->glyph_count; id++)
        if (v->plan->glyphs[id].source)
            is_present[v->plan->glyphs[id].source - font->glyphs.items] = true;
    bool has_numbers = false;
    for (size_t i = 0; i < all->count; i++) {
        BMC_TRY(hold_statement(v, &names, is_present, &all->items[i]));
        has_numbers |= all->items[i].subject == BMC_STATES_NUMBER;
    }
    hold_face(v);
    hold_glyphs(v);
    if (has_numbers) {
        hold_strikes(v);
        release_absent_glyphs(v, is_present);
    }
    return BMC_OK;
}
