/* Whether text reaches the pictures through cmap and GSUB. */
#include "input/existing/existing_font.h"
#include "input/existing/shaper.h"
#include "verify/verifier.h"

/* Emoji that are one character start here, but for a few that need U+FE0F anyway. */
enum { FIRST_SYMBOL = 0x2000 };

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
            draws_symbols |=
                bmc_verifier_is_drawn(verifier, c->glyph) && c->code_point >= FIRST_SYMBOL;
    }
    if (draws_symbols && bmc_verifier_is_colour(verifier) &&
        bmc_character_map_find(map, BMC_EMOJI_SELECTOR) == BMC_NONE)
        bmc_note(verifier->log, place, "selector-unmapped",
                 "U+FE0F has no glyph, so Safari may pass over the font for emoji spelled with "
                 "it; map it to a blank glyph");
}

/* A blank component that no text leads to is most often a ZWJ that cmap lacks. */
static void check_components(const bmc_verifier *verifier, const bmc_ligature *ligature)
{
    const bmc_opened_font *opened = &verifier->opened;
    for (size_t i = 0; i < ligature->length; i++) {
        uint32_t component = ligature->components[i];
        if (component >= opened->font->fixed_glyphs || opened->texts[component].length ||
            bmc_verifier_is_drawn(verifier, component) ||
            bmc_verifier_has_outline(verifier, component))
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
        if (!bmc_verifier_is_drawn(verifier, ligature->glyph) ||
            verifier->opened.texts[ligature->glyph].length)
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
        bmc_sequence text = bmc_verifier_is_drawn(verifier, glyph) ? verifier->opened.texts[glyph]
                                                                   : (bmc_sequence){0};
        if (text.length > 1 && text.points[text.length - 1] >= FIRST_SYMBOL) {
            bmc_warn(verifier->log, bmc_verifier_place(verifier, "GSUB"), "ligature-feature",
                     "sequences such as %s form only through an optional feature, which browsers "
                     "turn off under letter-spacing and in vertical text; use 'ccmp'",
                     bmc_opened_font_label(&verifier->opened, glyph).text);
            return;
        }
    }
}

/* The text that the ligatures spell, whether or not HarfBuzz forms them. */
static bmc_status read_as_written(const bmc_verifier *verifier, const bmc_font **font)
{
    *font = verifier->opened.font;
    if ((*font)->skips_shaping || !bmc_has_shaping_rules(*font))
        return BMC_OK;
    bmc_font *written = bmc_font_create(verifier->run);
    if (!written)
        return BMC_ERR_MEMORY;
    written->carried = (*font)->carried;
    written->fixed_glyphs = (*font)->fixed_glyphs;
    written->skips_shaping = true;
    *font = written;
    return bmc_existing_text_map(verifier->run, written, &verifier->cmap);
}

static bmc_status check_selectors(const bmc_verifier *verifier)
{
    const bmc_font *font;
    BMC_TRY(read_as_written(verifier, &font));
    bmc_map spellings = {0};
    for (uint32_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence spelled = font->mappings.items[i].sequence;
        uint32_t index = i;
        if (spelled.length > 1)
            BMC_TRY(bmc_map_intern(&verifier->run->arena, &spellings, spelled.points,
                                   bmc_sequence_size(spelled), &index));
    }
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        /* A digit that only U+FE0F leads to is left to text fonts on purpose. */
        if (key.length > 1 && bmc_character_map_find(&verifier->cmap, key.points[0]) != BMC_NONE &&
            bmc_verifier_is_drawn(verifier, mapping->glyph) &&
            bmc_spelling_find(&spellings, key) == BMC_NONE)
            bmc_warn(verifier->log, mapping->place, "selector-required",
                     "%s has no rule without U+FE0F, so it fails in Chromium, and everywhere when "
                     "typed without; leave U+FE0F out of the ligatures",
                     bmc_sequence_name(mapping->sequence).text);
    }
    return BMC_OK;
}

bmc_status bmc_verify_text(const bmc_verifier *verifier)
{
    check_cmap(verifier, &verifier->cmap);
    if (!verifier->bitmaps_are_sound)
        return BMC_OK;
    BMC_TRY(check_ligatures(verifier, &verifier->ligatures));
    if (bmc_verifier_is_colour(verifier))
        check_features(verifier, &verifier->gsub, &verifier->ligatures);
    return check_selectors(verifier);
}
