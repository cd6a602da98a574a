#include "verify/text.h"

#include "sfnt/fields.h"
#include "tables/cmap/read.h"
#include "tables/gsub/read.h"
#include "tables/reading.h"

/* Emoji that are one character start here, but for a few that need U+FE0F anyway. */
enum { FIRST_SYMBOL = 0x2000 };

bmc_status bmc_exam_read_text_tables(bmc_exam *exam)
{
    bmc_status status = bmc_subject_describe(exam->run, &exam->subject);
    BMC_GATHER(status);
    exam->text_is_sound = status == BMC_OK;
    exam->outlines =
        (bmc_outlines){bmc_exam_table(exam, "glyf"), bmc_exam_table(exam, "loca"),
                       bmc_u16_at(bmc_exam_table(exam, "head"), BMC_HEAD_LOCA_FORMAT) != 0};
    exam->has_cff = bmc_exam_has(exam, "CFF ") || bmc_exam_has(exam, "CFF2");
    exam->drawn = BMC_NEW(&exam->run->arena, bool, exam->subject.font->fixed_glyphs);
    exam->listed = BMC_NEW(&exam->run->arena, bool, exam->subject.font->fixed_glyphs);
    return exam->drawn && exam->listed ? BMC_OK : BMC_ERR_MEMORY;
}

/* Controls, spaces and Unicode's default-ignorable characters. */
static bool needs_no_picture(uint32_t code_point)
{
    static const bmc_range blanks[] = {
        {0x0000, 0x0020},   {0x007F, 0x00A0},  {0x00AD, 0x00AD}, {0x034F, 0x034F},
        {0x061C, 0x061C},   {0x115F, 0x1160},  {0x1680, 0x1680}, {0x17B4, 0x17B5},
        {0x180B, 0x180F},   {0x2000, 0x200F},  {0x2028, 0x202F}, {0x205F, 0x206F},
        {0x2800, 0x2800},   {0x3000, 0x3000},  {0x3164, 0x3164}, {0xFE00, 0xFE0F},
        {0xFEFF, 0xFEFF},   {0xFFA0, 0xFFA0},  {0xFFF0, 0xFFFF}, {0x1BCA0, 0x1BCA3},
        {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}};
    for (size_t i = 0; i < BMC_COUNT(blanks); i++)
        if (code_point >= blanks[i].first && code_point <= blanks[i].last)
            return true;
    return false;
}

static void check_cmap(const bmc_exam *exam, const bmc_character_map *map)
{
    bmc_place place = bmc_exam_place(exam, "cmap");
    uint32_t glyph_count = exam->subject.font->fixed_glyphs;
    bool draws_symbols = false;
    if (map->characters.count == 0)
        bmc_warn(exam->log, place, "cmap-empty",
                 "it maps no Unicode character, so no text reaches the glyphs; add a (3,1) or "
                 "(3,10) subtable");
    for (size_t i = 0; i < map->characters.count; i++) {
        const bmc_character *c = &map->characters.items[i];
        if (c->glyph >= glyph_count)
            bmc_warn(exam->log, place, "cmap-glyph",
                     "U+%04X leads to glyph %u, but maxp counts %u, so Chromium and Firefox refuse "
                     "the web font; remove the entry",
                     c->code_point, c->glyph, glyph_count);
        else
            draws_symbols |= exam->drawn[c->glyph] && c->code_point >= FIRST_SYMBOL;
    }
    if (draws_symbols && bmc_exam_is_colour(exam) &&
        bmc_character_map_find(map, BMC_EMOJI_SELECTOR) == BMC_NONE)
        bmc_note(exam->log, place, "selector-unmapped",
                 "U+FE0F has no glyph, so Safari may pass over the font for emoji spelled with "
                 "it; map it to a blank glyph");
}

/* A blank glyph that GSUB goes on to replace, such as half of a flag, is meant to be so. */
static bmc_status check_blanks(const bmc_exam *exam, const bmc_ligatures *ligatures)
{
    const bmc_subject *subject = &exam->subject;
    uint32_t glyph_count = subject->font->fixed_glyphs;
    bool *is_component = BMC_NEW(&exam->run->arena, bool, glyph_count);
    if (!is_component)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < ligatures->count; i++)
        for (size_t k = 0; k < ligatures->items[i].length; k++)
            if (ligatures->items[i].components[k] < glyph_count)
                is_component[ligatures->items[i].components[k]] = true;
    for (uint32_t glyph = 1; glyph < glyph_count; glyph++) {
        bmc_sequence text = subject->texts[glyph];
        if (!text.length || exam->listed[glyph] || is_component[glyph] ||
            needs_no_picture(text.points[0]) ||
            (text.length == 1 &&
             (bmc_is_indicator(text.points[0]) || bmc_is_invisible(text.points[0]))) ||
            bmc_exam_has_outline(exam, glyph))
            continue;
        bmc_warn(exam->log, bmc_exam_place(exam, text.length > 1 ? "GSUB" : "cmap"), "glyph-blank",
                 "%s leads to glyph %u, which has neither bitmap nor outline, so every reader "
                 "shows a blank rather than use another font; give it a picture, or unmap it",
                 bmc_subject_label(subject, glyph).text, glyph);
    }
    return BMC_OK;
}

static bool is_drawn(const bmc_exam *exam, uint32_t glyph)
{
    return glyph < exam->subject.font->fixed_glyphs && exam->drawn[glyph];
}

/* A blank component that no text leads to is most often a ZWJ that cmap lacks. */
static void check_components(const bmc_exam *exam, const bmc_ligature *ligature)
{
    const bmc_subject *subject = &exam->subject;
    for (size_t i = 0; i < ligature->length; i++) {
        uint32_t component = ligature->components[i];
        if (component >= subject->font->fixed_glyphs || subject->texts[component].length ||
            exam->drawn[component] || bmc_exam_has_outline(exam, component))
            continue;
        bmc_warn(exam->log, bmc_exam_place(exam, "GSUB"), "component-unmapped",
                 "the ligature for glyph %u needs the blank glyph %u (%s), which no character "
                 "leads to, so it never forms; map U+200D and any tag characters in cmap",
                 ligature->glyph, component, bmc_subject_label(subject, component).text);
        return;
    }
}

/* Only ligatures whose picture no text reaches are at fault. */
static bmc_status check_ligatures(const bmc_exam *exam, const bmc_ligatures *ligatures)
{
    bmc_map tried = {0};
    for (uint32_t i = 0; i < ligatures->count; i++) {
        const bmc_ligature *ligature = &ligatures->items[i];
        uint32_t index = i;
        BMC_TRY(bmc_map_intern(&exam->run->arena, &tried, ligature->components,
                               2 * (size_t)ligature->length, &index));
        if (!is_drawn(exam, ligature->glyph) || exam->subject.texts[ligature->glyph].length)
            continue;
        uint32_t prefix = BMC_NONE;
        for (size_t length = 2; prefix == BMC_NONE && length < ligature->length; length++)
            prefix = bmc_map_find(&tried, ligature->components, 2 * length);
        if (prefix == BMC_NONE)
            check_components(exam, ligature);
        else
            bmc_warn(exam->log, bmc_exam_place(exam, "GSUB"), "ligature-order",
                     "the ligature for glyph %u (%s) comes after that of its prefix, glyph %u, so "
                     "no shaper forms it; put longer ligatures first",
                     ligature->glyph, bmc_subject_label(&exam->subject, ligature->glyph).text,
                     ligatures->items[prefix].glyph);
    }
    return BMC_OK;
}

static void check_features(const bmc_exam *exam, const bmc_gsub *gsub,
                           const bmc_ligatures *ligatures)
{
    for (uint32_t i = 0; i < gsub->feature_count; i++) {
        uint32_t tag = bmc_gsub_record_tag(&gsub->features, i);
        if (tag == bmc_tag("ccmp") || tag == bmc_tag("rlig"))
            return;
    }
    for (size_t i = 0; i < ligatures->count; i++) {
        uint32_t glyph = ligatures->items[i].glyph;
        bmc_sequence text = is_drawn(exam, glyph) ? exam->subject.texts[glyph] : (bmc_sequence){0};
        if (text.length > 1 && text.points[text.length - 1] >= FIRST_SYMBOL) {
            bmc_warn(exam->log, bmc_exam_place(exam, "GSUB"), "ligature-feature",
                     "sequences such as %s form only through an optional feature, which browsers "
                     "turn off under letter-spacing and in vertical text; use 'ccmp'",
                     bmc_subject_label(&exam->subject, glyph).text);
            return;
        }
    }
}

static bmc_status check_selectors(const bmc_exam *exam)
{
    const bmc_font *font = exam->subject.font;
    bmc_map spellings = {0};
    for (uint32_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence spelled = font->mappings.items[i].sequence;
        uint32_t index = i;
        if (spelled.length > 1)
            BMC_TRY(bmc_map_intern(&exam->run->arena, &spellings, spelled.points,
                                   spelled.length * sizeof(uint32_t), &index));
    }
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        if (key.length > 1 && exam->drawn[mapping->glyph] &&
            bmc_map_find(&spellings, key.points, key.length * sizeof(uint32_t)) == BMC_NONE)
            bmc_warn(exam->log, mapping->place, "selector-required",
                     "%s has no rule without U+FE0F, so it fails in Chromium, and everywhere when "
                     "typed without; leave U+FE0F out of the ligatures",
                     bmc_sequence_name(mapping->sequence).text);
    }
    return BMC_OK;
}

bmc_status bmc_exam_text(const bmc_exam *exam)
{
    const bmc_font *font = exam->subject.font;
    const bmc_carried_table *cmap = bmc_carried_named(font, "cmap");
    const bmc_carried_table *table = bmc_carried_named(font, "GSUB");
    if (!cmap || !exam->text_is_sound)
        return BMC_OK;
    bmc_character_map map = {0};
    bmc_gsub gsub = {0};
    bmc_ligatures ligatures = {0};
    BMC_TRY(bmc_cmap_read(exam->run, cmap, &map));
    check_cmap(exam, &map);
    if (!exam->bitmaps_are_sound)
        return BMC_OK;
    if (table) {
        BMC_TRY(bmc_gsub_open(exam->run, table, &gsub));
        BMC_TRY(bmc_gsub_read_ligatures(exam->run, &gsub, &ligatures));
    }
    BMC_TRY(check_blanks(exam, &ligatures));
    BMC_TRY(check_ligatures(exam, &ligatures));
    if (bmc_exam_is_colour(exam))
        check_features(exam, &gsub, &ligatures);
    return check_selectors(exam);
}
