#include "resolve/base/union.h"

#include "tables/flat_outline.h"
#include "tables/reading.h"

static void attach(const bmc_base_union *u, uint32_t index)
{
    const bmc_attachment *attachment = &u->attachments[index];
    const bmc_glyph *added = &u->addition->glyphs.items[index];
    bmc_glyph *glyph = &u->font->glyphs.items[attachment->glyph];
    if (attachment->has_art || added->metrics)
        glyph->metrics = added->metrics;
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
        (added->metrics && added->metrics->advance.set) || u->run->log.errors ||
        index == bmc_font_find_character(u->addition, ' '))
        return;
    bmc_warn(&u->run->log, added->place, "glyph-without-art",
             "this glyph has no art and the base font lacks it, so it is blank; add \"image\", or "
             "\"advance\" if that is meant");
}

/* Readers without colour go on drawing the outline that the text had. */
static bmc_status keep_as_fallback(const bmc_base_union *u, uint32_t displaced, bmc_glyph *added)
{
    bmc_outlines outlines = bmc_carried_outlines(u->font);
    if (displaced == BMC_NONE || !bmc_outline_draws(bmc_outline_of(&outlines, displaced)))
        return BMC_OK;
    BMC_TRY(bmc_outline_flatten(&u->run->arena, &outlines, displaced, &added->outline));
    if (added->outline.size) {
        added->outline_shift_x = u->font->glyphs.items[displaced].outline_shift_x;
        added->outline_shift_y = u->font->glyphs.items[displaced].outline_shift_y;
    }
    return BMC_OK;
}

static bmc_status append(const bmc_base_union *u, uint32_t index)
{
    warn_if_blank(u, index);
    bmc_glyph added = u->addition->glyphs.items[index];
    if (added.name && (bmc_font_find_name(u->font, added.name) != BMC_NONE ||
                       (u->foreign && bmc_glyph_name_is_made_up(added.name))))
        added.name = NULL;
    added.outline_shift_x = added.outline_shift_y = 0;
    BMC_TRY(keep_as_fallback(u, u->attachments[index].displaced, &added));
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
    report_spared_text(u);
    for (uint32_t i = 0; i < addition->glyphs.count; i++) {
        const bmc_attachment *attachment = &u->attachments[i];
        if (attachment->glyph == BMC_NONE)
            BMC_TRY(append(u, i));
        else if (!attachment->art_left_out)
            attach(u, i);
        if (!attachment->art_left_out)
            bmc_base_advances_settle(u, i);
    }
    for (size_t i = 0; i < addition->order.count; i++) {
        uint32_t glyph = u->attachments[addition->order.items[i]].glyph;
        BMC_TRY(BMC_APPEND(&u->run->arena, &u->font->order, glyph));
    }
    if (addition->unknown_flag != BMC_NONE)
        u->font->unknown_flag = u->attachments[addition->unknown_flag].glyph;
    return BMC_OK;
}
