#include "resolve/base/union.h"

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
    if (!(u->tables & BMC_COLOUR_TABLES) || bmc_font_carried(u->font, bmc_tag("CFF ")))
        return BMC_OK;
    /* There, a glyph without a picture is a blank that only served sequences. */
    bool is_emoji_font =
        bmc_font_strike_tables(u->font) & BMC_COLOUR_TABLES && !u->font->decided->has_outlines;
    for (size_t i = 0; i < u->font->mappings.count; i++) {
        const bmc_mapping *mapping = &u->font->mappings.items[i];
        (*is_symbol)[mapping->glyph] |=
            !u->has_picture[mapping->glyph] &&
            (is_emoji_font || is_pictographic(mapping->sequence.points[0]));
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
    u->advance_is_stated[attachment->glyph] |= states_advances && added->advance.set;
    if (takes_picture_width || (states_advances && added->advance.set) ||
        added->metrics.advance.set)
        glyph->advance = bmc_base_units(u, added->advance);
    if (states_advances && added->vertical_advance.set)
        glyph->vertical_advance = bmc_base_units(u, added->vertical_advance);
    if (attachment->has_art || states_any(&added->metrics))
        glyph->metrics = added->metrics;
    if (attachment->has_art || added->formats.index || added->formats.image)
        glyph->formats = added->formats;
    bool keeps_usual = u->has_picture[attachment->glyph] &&
                       glyph->advance.value == u->usual_advance &&
                       (added->master || (u->foreign && !added->advance.set)) &&
                       !u->advance_is_stated[attachment->glyph];
    if (attachment->has_art && u->usual_advance && (takes_picture_width || keeps_usual)) {
        glyph->usual_advance = u->usual_advance;
        glyph->is_monospaced = u->is_monospaced;
        glyph->advance.set &= !keeps_usual;
    }
    if (attachment->has_art && u->vector_table[attachment->glyph] && u->tables & BMC_COLOUR_TABLES)
        bmc_warn(&u->run->log, added->place, "picture-hidden",
                 "the base font also draws \"%s\" from its '%s' table, which many readers take in "
                 "place of the new picture; build the pictures as a font of their own",
                 glyph->name, bmc_tag_name(u->vector_table[attachment->glyph]).text);
    if (attachment->has_art) {
        glyph->master = added->master;
        glyph->place = added->place;
    }
}

/* Most likely an entry that was meant for a glyph of the base, and is misspelt. */
static void warn_if_blank(const bmc_base_union *u, uint32_t index)
{
    const bmc_glyph *added = &u->addition->glyphs.items[index];
    if (u->attachments[index].has_art || index < u->addition->fixed_glyphs || added->advance.set ||
        added->metrics.advance.set || u->run->log.errors ||
        index == bmc_font_find_character(u->addition, ' '))
        return;
    bmc_warn(&u->run->log, added->place, "glyph-without-art",
             "this glyph has no art and the base font lacks it, so it is blank; add \"image\", or "
             "\"advance\" if that is meant");
}

static bmc_status append(const bmc_base_union *u, uint32_t index, const bool *is_symbol)
{
    warn_if_blank(u, index);
    bmc_glyph added = u->addition->glyphs.items[index];
    if (added.name && (bmc_font_find_name(u->font, added.name) != BMC_NONE ||
                       (u->foreign && bmc_glyph_name_is_made_up(added.name))))
        added.name = NULL;
    added.advance = bmc_base_units(u, added.advance);
    added.vertical_advance = bmc_base_units(u, added.vertical_advance);
    uint32_t displaced = u->attachments[index].displaced;
    if (displaced != BMC_NONE && !is_symbol[displaced])
        added.usual_advance = u->font->glyphs.items[displaced].advance.value;
    else if (u->attachments[index].has_art)
        added.usual_advance = u->usual_advance;
    added.is_monospaced = u->is_monospaced;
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

bmc_status bmc_base_glyphs_merge(const bmc_base_union *u)
{
    const bmc_font *addition = u->addition;
    bool *is_symbol;
    report_spared_text(u);
    BMC_TRY(find_symbols(u, &is_symbol));
    for (uint32_t i = 0; i < addition->glyphs.count; i++) {
        const bmc_attachment *attachment = &u->attachments[i];
        if (attachment->glyph == BMC_NONE)
            BMC_TRY(append(u, i, is_symbol));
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
