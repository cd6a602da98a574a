#include "verify/text.h"

#include "sfnt/fields.h"
#include "tables/cmap/read.h"
#include "tables/gsub/read.h"
#include "tables/reading.h"

/* Emoji that are one character start here, but for a few that need U+FE0F anyway. */
enum { FIRST_SYMBOL = 0x2000 };

bmc_status bmc_verifier_read_text_tables(bmc_verifier *verifier)
{
    bmc_status status = bmc_opened_font_describe(verifier->run, &verifier->opened);
    BMC_GATHER(status);
    verifier->text_is_sound = status == BMC_OK;
    verifier->outlines =
        (bmc_outlines){bmc_verifier_table(verifier, "glyf"), bmc_verifier_table(verifier, "loca"),
                       bmc_u16_at(bmc_verifier_table(verifier, "head"), BMC_HEAD_LOCA_FORMAT) != 0};
    verifier->has_cff = bmc_verifier_has(verifier, "CFF ") || bmc_verifier_has(verifier, "CFF2");
    verifier->drawn = BMC_NEW(&verifier->run->arena, bool, verifier->opened.font->fixed_glyphs);
    verifier->listed = BMC_NEW(&verifier->run->arena, bool, verifier->opened.font->fixed_glyphs);
    return verifier->drawn && verifier->listed ? BMC_OK : BMC_ERR_MEMORY;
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

static void check_cmap(const bmc_verifier *verifier, const bmc_character_map *map)
{
    bmc_place place = bmc_verifier_place(verifier, "cmap");
    uint32_t glyph_count = verifier->opened.font->fixed_glyphs;
    bool draws_symbols = false;
    if (map->characters.count == 0)
        bmc_warn(verifier->log, place, "cmap-empty",
                 "it maps no Unicode character, so no text reaches the glyphs; add a (3,1) or "
                 "(3,10) subtable");
    for (size_t i = 0; i < map->characters.count; i++) {
        const bmc_character *c = &map->characters.items[i];
        if (c->glyph >= glyph_count)
            bmc_warn(verifier->log, place, "cmap-glyph",
                     "U+%04X leads to glyph %u, but maxp counts %u, so Chromium and Firefox refuse "
                     "the web font; remove the entry",
                     c->code_point, c->glyph, glyph_count);
        else
            draws_symbols |= verifier->drawn[c->glyph] && c->code_point >= FIRST_SYMBOL;
    }
    if (draws_symbols && bmc_verifier_is_colour(verifier) &&
        bmc_character_map_find(map, BMC_EMOJI_SELECTOR) == BMC_NONE)
        bmc_note(verifier->log, place, "selector-unmapped",
                 "U+FE0F has no glyph, so Safari may pass over the font for emoji spelled with "
                 "it; map it to a blank glyph");
}

/* A blank glyph that GSUB goes on to replace, such as half of a flag, is meant to be so. */
static bmc_status check_blanks(const bmc_verifier *verifier, const bmc_ligatures *ligatures)
{
    const bmc_opened_font *opened = &verifier->opened;
    uint32_t glyph_count = opened->font->fixed_glyphs;
    bool *is_component = BMC_NEW(&verifier->run->arena, bool, glyph_count);
    if (!is_component)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < ligatures->count; i++)
        for (size_t k = 0; k < ligatures->items[i].length; k++)
            if (ligatures->items[i].components[k] < glyph_count)
                is_component[ligatures->items[i].components[k]] = true;
    for (uint32_t glyph = 1; glyph < glyph_count; glyph++) {
        bmc_sequence text = opened->texts[glyph];
        if (!text.length || verifier->listed[glyph] || is_component[glyph] ||
            needs_no_picture(text.points[0]) ||
            (text.length == 1 &&
             (bmc_is_indicator(text.points[0]) || bmc_is_invisible(text.points[0]))) ||
            bmc_verifier_has_outline(verifier, glyph))
            continue;
        bmc_warn(verifier->log, bmc_verifier_place(verifier, text.length > 1 ? "GSUB" : "cmap"),
                 "glyph-blank",
                 "%s leads to glyph %u, which has neither bitmap nor outline, so every reader "
                 "shows a blank rather than use another font; give it a picture, or unmap it",
                 bmc_opened_font_label(opened, glyph).text, glyph);
    }
    return BMC_OK;
}

static bool is_drawn(const bmc_verifier *verifier, uint32_t glyph)
{
    return glyph < verifier->opened.font->fixed_glyphs && verifier->drawn[glyph];
}

/* A blank component that no text leads to is most often a ZWJ that cmap lacks. */
static void check_components(const bmc_verifier *verifier, const bmc_ligature *ligature)
{
    const bmc_opened_font *opened = &verifier->opened;
    for (size_t i = 0; i < ligature->length; i++) {
        uint32_t component = ligature->components[i];
        if (component >= opened->font->fixed_glyphs || opened->texts[component].length ||
            verifier->drawn[component] || bmc_verifier_has_outline(verifier, component))
            continue;
        bmc_warn(verifier->log, bmc_verifier_place(verifier, "GSUB"), "component-unmapped",
                 "the ligature for glyph %u needs the blank glyph %u (%s), which no character "
                 "leads to, so it never forms; map U+200D and any tag characters in cmap",
                 ligature->glyph, component, bmc_opened_font_label(opened, component).text);
        return;
    }
}

/* Only ligatures whose picture no text reaches are at fault. */
static bmc_status check_ligatures(const bmc_verifier *verifier, const bmc_ligatures *ligatures)
{
    bmc_map tried = {0};
    for (uint32_t i = 0; i < ligatures->count; i++) {
        const bmc_ligature *ligature = &ligatures->items[i];
        uint32_t index = i;
        BMC_TRY(bmc_map_intern(&verifier->run->arena, &tried, ligature->components,
                               2 * (size_t)ligature->length, &index));
        if (!is_drawn(verifier, ligature->glyph) || verifier->opened.texts[ligature->glyph].length)
            continue;
        uint32_t prefix = BMC_NONE;
        for (size_t length = 2; prefix == BMC_NONE && length < ligature->length; length++)
            prefix = bmc_map_find(&tried, ligature->components, 2 * length);
        if (prefix == BMC_NONE)
            check_components(verifier, ligature);
        else
            bmc_warn(verifier->log, bmc_verifier_place(verifier, "GSUB"), "ligature-order",
                     "the ligature for glyph %u (%s) comes after that of its prefix, glyph %u, so "
                     "no shaper forms it; put longer ligatures first",
                     ligature->glyph,
                     bmc_opened_font_label(&verifier->opened, ligature->glyph).text,
                     ligatures->items[prefix].glyph);
    }
    return BMC_OK;
}

static void check_features(const bmc_verifier *verifier, const bmc_gsub *gsub,
                           const bmc_ligatures *ligatures)
{
    for (uint32_t i = 0; i < gsub->feature_count; i++) {
        uint32_t tag = bmc_gsub_record_tag(&gsub->features, i);
        if (tag == bmc_tag("ccmp") || tag == bmc_tag("rlig"))
            return;
    }
    for (size_t i = 0; i < ligatures->count; i++) {
        uint32_t glyph = ligatures->items[i].glyph;
        bmc_sequence text =
            is_drawn(verifier, glyph) ? verifier->opened.texts[glyph] : (bmc_sequence){0};
        if (text.length > 1 && text.points[text.length - 1] >= FIRST_SYMBOL) {
            bmc_warn(verifier->log, bmc_verifier_place(verifier, "GSUB"), "ligature-feature",
                     "sequences such as %s form only through an optional feature, which browsers "
                     "turn off under letter-spacing and in vertical text; use 'ccmp'",
                     bmc_opened_font_label(&verifier->opened, glyph).text);
            return;
        }
    }
}

static bmc_status check_selectors(const bmc_verifier *verifier)
{
    const bmc_font *font = verifier->opened.font;
    bmc_map spellings = {0};
    for (uint32_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence spelled = font->mappings.items[i].sequence;
        uint32_t index = i;
        if (spelled.length > 1)
            BMC_TRY(bmc_map_intern(&verifier->run->arena, &spellings, spelled.points,
                                   spelled.length * sizeof(uint32_t), &index));
    }
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        if (key.length > 1 && verifier->drawn[mapping->glyph] &&
            bmc_map_find(&spellings, key.points, key.length * sizeof(uint32_t)) == BMC_NONE)
            bmc_warn(verifier->log, mapping->place, "selector-required",
                     "%s has no rule without U+FE0F, so it fails in Chromium, and everywhere when "
                     "typed without; leave U+FE0F out of the ligatures",
                     bmc_sequence_name(mapping->sequence).text);
    }
    return BMC_OK;
}

bmc_status bmc_verify_text(const bmc_verifier *verifier)
{
    const bmc_font *font = verifier->opened.font;
    const bmc_carried_table *cmap = bmc_carried_named(font, "cmap");
    const bmc_carried_table *table = bmc_carried_named(font, "GSUB");
    if (!cmap || !verifier->text_is_sound)
        return BMC_OK;
    bmc_character_map map = {0};
    bmc_gsub gsub = {0};
    bmc_ligatures ligatures = {0};
    BMC_TRY(bmc_cmap_read(verifier->run, cmap, &map));
    check_cmap(verifier, &map);
    if (!verifier->bitmaps_are_sound)
        return BMC_OK;
    if (table) {
        BMC_TRY(bmc_gsub_open(verifier->run, table, &gsub));
        BMC_TRY(bmc_gsub_read_ligatures(verifier->run, &gsub, &ligatures));
    }
    BMC_TRY(check_blanks(verifier, &ligatures));
    BMC_TRY(check_ligatures(verifier, &ligatures));
    if (bmc_verifier_is_colour(verifier))
        check_features(verifier, &gsub, &ligatures);
    return check_selectors(verifier);
}
