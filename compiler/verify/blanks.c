/* Visible text that draws nothing. Readers then show a gap, rather than use another font. */
#include "plan/plan.h"
#include "tables/reading.h"
#include "tables/vector_colour.h"
#include "unicode/emoji.h"
#include "verify/verifier.h"

/* As in a JSON dump: the base has the text, and every picture is the manifest's to give. */
static bool has_bare_base(const bmc_font *font)
{
    for (size_t i = 0; i < font->strikes.count; i++)
        if (!font->strikes.items[i].place.line)
            return false;
    return font->settings->base && !font->decided->has_outlines;
}

/* Whether the source has the glyph without any art. It has been warned of, unless that is meant. */
static bool is_stated_blank(const bmc_plan *plan, const bool *has_art, uint32_t glyph)
{
    const bmc_glyph *source = plan ? plan->glyphs[glyph].source : NULL;
    return source && !has_art[source - plan->font->glyphs.items] &&
           glyph >= plan->font->fixed_glyphs;
}

/* Whether a build took the empty picture from an existing font or a pixel font's file. One from a
 * manifest has a key for its place. */
static bool is_inherited_blank(const bmc_plan *plan, const bmc_placed_bitmap *placed)
{
    bool is_from_manifest = placed->place->line && placed->place->path;
    return plan && !placed->file && !(is_from_manifest && plan->glyphs[placed->glyph].has_new_art);
}

/* Pixel fonts often reserve private-use cells, for which no other font would have a glyph. */
static bool is_reserved_cell(const bmc_verifier *verifier, const bmc_placed_bitmap *placed)
{
    return !bmc_verifier_is_colour(verifier) && !placed->file &&
           bmc_is_private_use(verifier->opened.texts[placed->glyph].points[0]);
}

static void warn_of_glyph(const bmc_verifier *verifier, const bool *has_art, uint32_t glyph)
{
    const bmc_plan *plan = verifier->plan;
    bmc_place place =
        bmc_verifier_place(verifier, verifier->opened.texts[glyph].length > 1 ? "GSUB" : "cmap");
    const bmc_glyph *source = plan ? plan->glyphs[glyph].source : NULL;
    bool had_art = source && has_art[source - plan->font->glyphs.items];
    if (had_art) /* then the blank is not one that the font came with */
        place = source->place.file ? source->place : plan->font->info.place;
    else if (plan && has_bare_base(plan->font))
        place = plan->font->settings->places[BMC_SETTING_base];
    bmc_warn(verifier->log, place, "glyph-blank",
             "%s leads to glyph %u, which has neither bitmap nor outline, so every reader shows a "
             "blank rather than use another font; give it a picture, or unmap it%s",
             bmc_opened_font_label(&verifier->opened, glyph).text, glyph,
             had_art && !plan->glyphs[glyph].has_new_art ? " with --subset 0-10FFFF" : "");
}

/* The ligature's glyph may have other text too, in which these components play no part. */
static bmc_sequence spelling_of(const bmc_opened_font *opened, const bmc_ligature *ligature,
                                bmc_sequence_buffer *buffer)
{
    buffer->length = 0;
    for (size_t i = 0; i < ligature->length; i++) {
        uint32_t part = ligature->components[i];
        bmc_sequence text =
            part < opened->font->fixed_glyphs ? opened->texts[part] : (bmc_sequence){0};
        for (uint32_t k = 0; k < text.length && buffer->length < BMC_MAX_SEQUENCE; k++)
            buffer->points[buffer->length++] = text.points[k];
    }
    return bmc_sequence_of(buffer);
}

static void warn_of_component(const bmc_verifier *verifier, uint32_t glyph,
                              const bmc_ligature *ligature)
{
    bmc_sequence_buffer buffer;
    uint32_t whole = ligature->glyph;
    const bmc_plan *plan = verifier->plan;
    uint32_t character = verifier->opened.texts[glyph].points[0];
    bmc_place place = bmc_verifier_place(verifier, "cmap");
    if (plan && !plan->glyphs[glyph].source && plan->glyphs[whole].source)
        place = plan->glyphs[whole].source->place;
    bmc_warn(verifier->log, place, "component-blank",
             "plain U+%04X has no picture, and is blank because %s needs it in the font; build "
             "with %s%04x.png",
             character, bmc_sequence_name(spelling_of(&verifier->opened, ligature, &buffer)).text,
             bmc_is_keycap_base(character) ? "--digits text, or with " : "", character);
}

bmc_status bmc_verify_blanks(const bmc_verifier *verifier)
{
    const bmc_opened_font *opened = &verifier->opened;
    uint32_t glyph_count = opened->font->fixed_glyphs;
    const bmc_ligature **part_of =
        BMC_NEW(&verifier->run->arena, const bmc_ligature *, glyph_count);
    const uint32_t *drawn_by = bmc_vector_colour_tables(&verifier->run->arena, opened->font);
    const bool *has_art =
        verifier->plan ? bmc_font_find_pictures(&verifier->run->arena, verifier->plan->font) : NULL;
    if (!part_of || !drawn_by || (verifier->plan && !has_art))
        return BMC_ERR_MEMORY;
    for (size_t i = verifier->ligatures.count; i-- > 0;) {
        const bmc_ligature *ligature = &verifier->ligatures.items[i];
        for (size_t k = 0; ligature->glyph < glyph_count && k < ligature->length; k++)
            if (ligature->components[k] < glyph_count)
                part_of[ligature->components[k]] = ligature;
    }
    for (uint32_t glyph = 1; glyph < glyph_count; glyph++) {
        const bmc_glyph_pictures *pictures = &verifier->glyphs[glyph];
        if ((pictures->listed && !pictures->blank) || !bmc_text_is_visible(opened->texts[glyph]))
            continue;
        if (pictures->blank && !is_inherited_blank(verifier->plan, pictures->blank) &&
            !is_reserved_cell(verifier, pictures->blank))
            bmc_warn(verifier->log, *pictures->blank->place, "picture-blank",
                     "the picture of %s has no ink at %u ppem, so every reader shows a blank "
                     "rather than use another font; mend the art, or leave it out",
                     bmc_opened_font_label(opened, glyph).text, pictures->blank_ppem);
        if (pictures->listed || bmc_verifier_has_outline(verifier, glyph) ||
            is_stated_blank(verifier->plan, has_art, glyph))
            continue;
        if (drawn_by[glyph] && !(verifier->tables & BMC_COLOUR_TABLES))
            continue;
        /* A blank that only a sequence leads to, and that GSUB goes on to replace, is meant. */
        if (!part_of[glyph])
            warn_of_glyph(verifier, has_art, glyph);
        else if (opened->texts[glyph].length == 1)
            warn_of_component(verifier, glyph, part_of[glyph]);
    }
    return BMC_OK;
}
