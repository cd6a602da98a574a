#include "input/base_font.h"

#include <string.h>

#include "input/base/match.h"
#include "input/base/strikes.h"
#include "input/existing_font.h"

/* Raw tables go in before the base is read, so that its glyphs are described by what is written. */
static bmc_status overlay_tables(bmc_run *run, const bmc_font *addition, bmc_font_file *file)
{
    for (size_t i = 0; i < addition->carried.count; i++) {
        const bmc_carried_table *table = &addition->carried.items[i];
        size_t at = 0;
        while (at < file->tables.count && file->tables.items[at].tag != table->tag)
            at++;
        if (at == file->tables.count && !BMC_PUSH(&run->arena, &file->tables))
            return BMC_ERR_MEMORY;
        file->tables.items[at] =
            (bmc_directory_entry){.tag = table->tag, .content = table->content};
    }
    return BMC_OK;
}

static bmc_status read_base(bmc_base_union *u)
{
    const bmc_settings *settings = &u->addition->settings;
    bmc_font_file file;
    BMC_TRY(bmc_font_file_open(u->run, settings->base_place, settings->base,
                               (uint32_t)bmc_or(settings->font_index, 0), &file));
    if (u->addition->fixed_glyphs == 0)
        BMC_TRY(overlay_tables(u->run, u->addition, &file));
    return bmc_existing_font_read(u->run, &file, u->font);
}

static bool starts_with_base_order(const bmc_base_union *u)
{
    if (u->addition->fixed_glyphs < u->font->fixed_glyphs)
        return false;
    for (uint32_t i = 0; i < u->font->fixed_glyphs; i++) {
        const char *name = u->addition->glyphs.items[i].name;
        if (!name || strcmp(name, u->font->glyphs.items[i].name) != 0)
            return false;
    }
    return true;
}

/* As the addition says; else the base's own; else the default. */
static unsigned tables_to_add_to(const bmc_base_union *u)
{
    const bmc_font *addition = u->addition;
    bool stated = addition->settings.tables || addition->implied.tables;
    for (size_t i = 0; i < addition->strikes.count; i++)
        stated |= addition->strikes.items[i].tables != 0;
    unsigned own = bmc_font_tables(u->font);
    /* Colour art that names no table is not meant for a text font's small black strikes. */
    unsigned colour = own & (BMC_TABLE_CBDT | BMC_TABLE_SBIX);
    if (stated || (!colour && bmc_font_has_contours(u->font)))
        return bmc_font_tables(addition);
    return colour ? colour : own;
}

static bmc_status survey_art(bmc_base_union *u)
{
    const bmc_font *addition = u->addition;
    u->attachments = BMC_NEW(&u->run->arena, bmc_attachment, addition->glyphs.count);
    u->has_picture = BMC_NEW(&u->run->arena, bool, u->font->fixed_glyphs);
    if (!u->attachments || !u->has_picture)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < addition->glyphs.count; i++)
        u->attachments[i].has_art = addition->glyphs.items[i].master != NULL;
    for (size_t i = 0; i < addition->strikes.count; i++)
        for (size_t j = 0; j < addition->strikes.items[i].bitmaps.count; j++)
            u->attachments[addition->strikes.items[i].bitmaps.items[j].glyph].has_art = true;
    for (size_t i = 0; i < u->font->strikes.count; i++) {
        const bmc_strike *strike = &u->font->strikes.items[i];
        for (size_t j = 0;
             strike->tables & (BMC_TABLE_CBDT | BMC_TABLE_SBIX) && j < strike->bitmaps.count; j++)
            u->has_picture[strike->bitmaps.items[j].glyph] = true;
    }
    return BMC_OK;
}

static bmc_optional in_base_units(const bmc_base_union *u, bmc_optional units)
{
    int32_t em = u->font->info.units_per_em.value;
    units.value =
        bmc_scale(units.value, em, BMC_MAX(1, bmc_or(u->addition->info.units_per_em, em)));
    return units;
}

static void keep_base_value(const bmc_base_union *u, const char *key, bmc_optional stated,
                            bmc_optional *kept)
{
    if (!kept->set)
        *kept = stated;
    else if (stated.set && stated.value != kept->value)
        bmc_warn(&u->run->log, u->addition->info.place, "base-setting",
                 "the base font keeps its own \"%s\", %d; leave that key out", key, kept->value);
}

static void merge_info(const bmc_base_union *u)
{
    const bmc_font_info *stated = &u->addition->info;
    bmc_font_info *info = &u->font->info;
    info->vertical_advance = in_base_units(u, stated->vertical_advance);
    /* A font or a pixel font has names and metrics of its own, which say nothing about the base. */
    if (u->addition->fixed_glyphs || u->addition->implied.tables)
        return;
    info->family = stated->family ? stated->family : info->family;
    info->style = stated->style ? stated->style : info->style;
    info->version = stated->version ? stated->version : info->version;
    info->names = stated->names;
    keep_base_value(u, "unitsPerEm", stated->units_per_em, &info->units_per_em);
    keep_base_value(u, "ascender", in_base_units(u, stated->ascender), &info->ascender);
    keep_base_value(u, "descender", in_base_units(u, stated->descender), &info->descender);
    keep_base_value(u, "lineGap", in_base_units(u, stated->line_gap), &info->line_gap);
    keep_base_value(u, "weight", stated->weight, &info->weight);
    keep_base_value(u, "widthClass", stated->width_class, &info->width_class);
    keep_base_value(u, "italic", stated->italic, &info->italic);
    keep_base_value(u, "xHeight", in_base_units(u, stated->x_height), &info->x_height);
    keep_base_value(u, "capHeight", in_base_units(u, stated->cap_height), &info->cap_height);
    keep_base_value(u, "underlinePosition", in_base_units(u, stated->underline_position),
                    &info->underline_position);
    keep_base_value(u, "underlineThickness", in_base_units(u, stated->underline_thickness),
                    &info->underline_thickness);
    if (stated->vendor || (stated->has_date && stated->date != info->date))
        bmc_warn(&u->run->log, stated->place, "base-setting",
                 "the base font keeps its own vendor and date; leave \"vendor\" and \"date\" out");
}

static bool is_pictographic(uint32_t c)
{
    static const bmc_range ranges[] = {{0x203C, 0x203C}, {0x2049, 0x2049},  {0x2139, 0x2139},
                                       {0x2190, 0x2BFF}, {0x3030, 0x3030},  {0x303D, 0x303D},
                                       {0x3297, 0x3299}, {0x1F000, 0x1FAFF}};
    for (size_t i = 0; i < BMC_COUNT(ranges); i++)
        if (c >= ranges[i].first && c <= ranges[i].last)
            return true;
    return false;
}

/* Text keeps its spacing under new art. A symbol that becomes an emoji is as wide as its picture,
 * like the emoji that are appended, or it would run into its neighbour. */
static bmc_status find_symbols(const bmc_base_union *u, bool **is_symbol)
{
    *is_symbol = BMC_NEW(&u->run->arena, bool, u->font->fixed_glyphs);
    if (!*is_symbol)
        return BMC_ERR_MEMORY;
    /* CFF outlines state their own advance, which Chromium goes by. */
    if (!(u->tables & (BMC_TABLE_CBDT | BMC_TABLE_SBIX)) ||
        bmc_font_carried(u->font, bmc_tag("CFF ")))
        return BMC_OK;
    for (size_t i = 0; i < u->font->mappings.count; i++) {
        const bmc_mapping *mapping = &u->font->mappings.items[i];
        (*is_symbol)[mapping->glyph] |=
            is_pictographic(mapping->sequence.points[0]) && !u->has_picture[mapping->glyph];
    }
    return BMC_OK;
}

static bool states_any(const bmc_stated_metrics *m)
{
    return m->bearing_x.set || m->bearing_y.set || m->advance.set || m->vertical_bearing_x.set ||
           m->vertical_bearing_y.set || m->vertical_advance.set;
}

static void attach(const bmc_base_union *u, uint32_t index, bool is_symbol)
{
    const bmc_attachment *attachment = &u->attachments[index];
    const bmc_glyph *added = &u->addition->glyphs.items[index];
    bmc_glyph *glyph = &u->font->glyphs.items[attachment->glyph];
    bool takes_picture_width = attachment->has_art && is_symbol && !attachment->by_name;
    bool states_advances = index >= u->addition->fixed_glyphs || !u->foreign;
    if (takes_picture_width || (states_advances && added->advance.set) ||
        (added->master && added->metrics.advance.set))
        glyph->advance = in_base_units(u, added->advance);
    if (states_advances && added->vertical_advance.set)
        glyph->vertical_advance = in_base_units(u, added->vertical_advance);
    if (attachment->has_art || states_any(&added->metrics))
        glyph->metrics = added->metrics;
    if (attachment->has_art) {
        glyph->master = added->master;
        glyph->formats = added->formats;
        glyph->place = added->place;
    }
}

static bmc_status append(const bmc_base_union *u, uint32_t index)
{
    bmc_glyph added = u->addition->glyphs.items[index];
    if (added.name && (bmc_font_find_name(u->font, added.name) != BMC_NONE ||
                       (u->foreign && bmc_base_is_made_up_name(added.name))))
        added.name = NULL;
    added.advance = in_base_units(u, added.advance);
    added.vertical_advance = in_base_units(u, added.vertical_advance);
    added.outline_shift_x = added.outline_shift_y = 0;
    uint32_t *glyph = &u->attachments[index].glyph;
    BMC_TRY(bmc_font_add_glyph(u->run, u->font, added.name, added.place, glyph));
    u->font->glyphs.items[*glyph] = added;
    return BMC_OK;
}

static void report_spared_text(const bmc_base_union *u)
{
    size_t count = 0;
    bmc_place first = BMC_NOWHERE;
    for (size_t i = 0; i < u->addition->glyphs.count; i++)
        if ((u->attachments[i].art_left_out || u->attachments[i].emoji_form_of) && count++ == 0)
            first = u->addition->glyphs.items[i].place;
    if (count)
        bmc_note(
            &u->run->log, first, "base-keeps-text",
            "characters of ordinary text keep the base font's outlines (%zu in all): digits, '#' "
            "and '*' are emoji only as keycaps, and the copyright and trade mark signs only "
            "before U+FE0F; to replace one, give its picture the base's glyph name",
            count);
}

static bmc_status merge_glyphs(const bmc_base_union *u)
{
    const bmc_font *addition = u->addition;
    bool *is_symbol;
    BMC_TRY(find_symbols(u, &is_symbol));
    for (uint32_t i = 0; i < addition->glyphs.count; i++) {
        const bmc_attachment *attachment = &u->attachments[i];
        if (attachment->glyph == BMC_NONE)
            BMC_TRY(append(u, i));
        else if (!attachment->art_left_out)
            attach(u, i, is_symbol[attachment->glyph]);
    }
    for (size_t i = 0; i < addition->order.count; i++) {
        uint32_t glyph = u->attachments[addition->order.items[i]].glyph;
        if (glyph < u->font->fixed_glyphs)
            continue;
        uint32_t *entry = BMC_PUSH(&u->run->arena, &u->font->order);
        if (!entry)
            return BMC_ERR_MEMORY;
        *entry = glyph;
    }
    if (addition->unknown_flag != BMC_NONE)
        u->font->unknown_flag = u->attachments[addition->unknown_flag].glyph;
    return BMC_OK;
}

/* Whether the new lookups, or new cmap entries, could keep the base's ligatures from forming. */
static bool disturbs_ligatures(const bmc_base_union *u)
{
    const bmc_font *font = u->font;
    for (size_t i = 0; i < u->addition->mappings.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(u->addition->mappings.items[i].sequence, &buffer);
        if (key.length > 1 || bmc_font_find_sequence(font, key) != BMC_NONE)
            return true;
    }
    /* New art makes cmap swallow a following U+FE0F, which a ligature may count on. */
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        for (uint32_t j = 1; j < text.length && text.length > 2; j++) {
            if (text.points[j] != BMC_EMOJI_SELECTOR)
                continue;
            uint32_t before = bmc_font_find_sequence(font, (bmc_sequence){&text.points[j - 1], 1});
            if (before != BMC_NONE && font->glyphs.items[before].master)
                return true;
        }
    }
    return font->unknown_flag != BMC_NONE;
}

/* The new lookup runs first, where a short new sequence would break up a longer one of the base,
 * and a new flag would pair the wrong indicators. So it takes in the base's emoji sequences too. */
static void restate_ligatures(const bmc_base_union *u)
{
    bmc_font *font = u->font;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        uint32_t added = bmc_font_find_sequence(u->addition, key);
        bool overridden = added != BMC_NONE && u->attachments[added].glyph != mapping->glyph;
        if (bmc_needs_ligature(key) && u->has_picture[mapping->glyph] && !overridden &&
            bmc_font_find_sequence(font, key) == mapping->glyph)
            mapping->carried = false;
    }
}

static bmc_status merge_text(const bmc_base_union *u)
{
    if (disturbs_ligatures(u))
        restate_ligatures(u);
    for (size_t i = 0; i < u->addition->mappings.count; i++) {
        const bmc_mapping *mapping = &u->addition->mappings.items[i];
        const bmc_attachment *attachment = &u->attachments[mapping->glyph];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        bool needs_selector =
            key.length == 1 && key.points[0] && key.points[0] == attachment->emoji_form_of;
        bmc_sequence emoji_form = {(uint32_t[]){key.points[0], BMC_EMOJI_SELECTOR}, 2};
        BMC_TRY(bmc_font_map(u->run, u->font, needs_selector ? emoji_form : mapping->sequence,
                             attachment->glyph, mapping->place));
        u->font->mappings.items[u->font->mappings.count - 1].needs_selector = needs_selector;
    }
    return BMC_OK;
}

static bmc_status merge_images(const bmc_base_union *u)
{
    for (size_t i = 0; i < u->addition->images.count; i++) {
        bmc_image **entry = BMC_PUSH(&u->run->arena, &u->font->images);
        if (!entry)
            return BMC_ERR_MEMORY;
        *entry = u->addition->images.items[i];
    }
    return BMC_OK;
}

static void report_tables_left_behind(const bmc_base_union *u)
{
    const bmc_font *addition = u->addition;
    if (addition->fixed_glyphs && addition->carried.count)
        bmc_log_add(&u->run->log, bmc_font_has_contours(addition) ? BMC_WARNING : BMC_NOTE,
                    addition->info.place, "table-dropped",
                    "only the pictures of this font, with their text and advances, go into the "
                    "base font; its %zu other tables%s are left out",
                    addition->carried.count,
                    bmc_font_has_contours(addition) ? " and with them its outlines" : "");
}

bmc_status bmc_base_font_merge(bmc_run *run, bmc_font **font)
{
    bmc_base_union u = {.run = run, .addition = *font, .font = bmc_font_create(run)};
    if (!u.font)
        return BMC_ERR_MEMORY;
    BMC_TRY(read_base(&u));
    u.foreign = u.addition->fixed_glyphs && !starts_with_base_order(&u);
    u.tables = tables_to_add_to(&u);
    u.font->settings = u.addition->settings;
    u.font->settings.tables = u.tables;
    u.font->implied = u.addition->implied;
    merge_info(&u);
    report_tables_left_behind(&u);
    BMC_TRY(survey_art(&u));
    BMC_TRY(bmc_base_match(&u));
    report_spared_text(&u);
    BMC_TRY(merge_glyphs(&u));
    BMC_TRY(merge_text(&u));
    BMC_TRY(merge_images(&u));
    BMC_TRY(bmc_base_strikes_merge(&u));
    *font = u.font;
    return BMC_OK;
}
