/* Tables that keep readers from one another, or from the outlines. FreeType reads just one bitmap
 * table: CBDT, else EBDT, else bdat, else sbix. */
#include <stdio.h>

#include "input/vector/shapes.h"
#include "support/text.h"
#include "tables/vector_colour.h"
#include "unicode/emoji.h"
#include "verify/verifier.h"

enum { LETTERS_NAMED = 3 };

/* By glyph. The outline of a colour glyph is often just its box, and only HarfBuzz can tell which
 * glyphs of CFF are empty. */
static bmc_status find_outlines(const bmc_verifier *verifier, bool **has_outline)
{
    bmc_arena *arena = &verifier->run->arena;
    const bmc_font *font = verifier->opened.font;
    const uint32_t *drawn_by = bmc_vector_colour_tables(arena, font);
    bmc_shapes *shapes = NULL;
    *has_outline = BMC_NEW(arena, bool, font->fixed_glyphs);
    if (!drawn_by || !*has_outline)
        return BMC_ERR_MEMORY;
    bool was_drawn = false;
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++)
        was_drawn |= drawn_by[glyph] == bmc_tag("COLR") && verifier->glyphs[glyph].inked_in;
    bmc_status status = verifier->has_cff ? bmc_shapes_open(arena, font, &shapes) : BMC_OK;
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs && status == BMC_OK; glyph++) {
        const bmc_glyph_shape *shape = NULL;
        if (verifier->glyphs[glyph].inked_in & BMC_COLOUR_TABLES || (was_drawn && drawn_by[glyph]))
            continue;
        if (shapes)
            status = bmc_shapes_get(shapes, glyph, &shape);
        (*has_outline)[glyph] =
            shape ? shape->path.size > 0 : bmc_verifier_has_outline(verifier, glyph);
    }
    bmc_shapes_close(shapes);
    return status;
}

static bmc_status check_outlines(const bmc_verifier *verifier)
{
    bool *has_outline;
    BMC_TRY(find_outlines(verifier, &has_outline));
    const bmc_character *characters = verifier->cmap.characters.items;
    size_t total = verifier->cmap.characters.count, first_letter = 0, count = 0, length = 0;
    while (first_letter < total && characters[first_letter].code_point < 'A')
        first_letter++;
    char names[LETTERS_NAMED * 16];
    for (size_t i = 0; i < total; i++) {
        const bmc_character *c = &characters[(first_letter + i) % total];
        if (c->glyph >= verifier->opened.font->fixed_glyphs || !has_outline[c->glyph] ||
            !bmc_text_is_visible((bmc_sequence){&c->code_point, 1}) || ++count > LETTERS_NAMED)
            continue;
        length += (size_t)snprintf(names + length, sizeof names - length, "%sU+%04X",
                                   length ? ", " : "", c->code_point);
        if (c->code_point < 0x7F)
            length += (size_t)snprintf(names + length, sizeof names - length, " \"%c\"",
                                       (char)c->code_point);
    }
    if (count)
        bmc_warn(verifier->log, bmc_verifier_place(verifier, NULL), "outlines-hidden",
                 "FreeType %s the outlines of a font that has %s, so its letters (%s in all: %s%s) "
                 "are %s; put the pictures in a font of their own",
                 verifier->has_cff ? "does not scale" : "does not draw",
                 bmc_table_name(verifier->tables & BMC_COLOUR_TABLES), bmc_grouped(count).text,
                 names, count > LETTERS_NAMED ? ", ..." : "",
                 verifier->has_cff ? "of the wrong size in Pango"
                                   : "invisible in Pango, Qt, Skia and LibreOffice");
    return BMC_OK;
}

static void check_masks(const bmc_verifier *verifier)
{
    bmc_glyph_tally hidden = {.place = bmc_verifier_place(verifier, NULL)};
    for (uint32_t glyph = 0; glyph < verifier->opened.font->fixed_glyphs; glyph++) {
        unsigned tables = verifier->glyphs[glyph].inked_in;
        if (tables & BMC_MASK_TABLES && !(tables & BMC_TABLE_CBDT) && hidden.count++ == 0)
            hidden.glyph = glyph;
    }
    if (hidden.count)
        bmc_warn(verifier->log, hidden.place, "masks-hidden",
                 "FreeType and Chromium read CBDT and never the EBDT or bdat beside it, so the "
                 "glyphs that CBDT lacks are blank (%s); build two fonts",
                 bmc_glyph_tally_name(&hidden, verifier).text);
    else
        bmc_note(verifier->log, hidden.place, "table-ignored",
                 "FreeType reads CBDT and never the EBDT or bdat beside it; build two fonts to "
                 "offer both");
}

bmc_status bmc_verify_hidden(const bmc_verifier *verifier)
{
    if (bmc_table_can(verifier->tables, BMC_HIDES_OUTLINES))
        BMC_TRY(check_outlines(verifier));
    if (!(verifier->tables & BMC_MASK_TABLES))
        return BMC_OK;
    if (verifier->tables & BMC_TABLE_CBDT)
        check_masks(verifier);
    else if (verifier->tables & BMC_TABLE_SBIX)
        bmc_warn(verifier->log, bmc_verifier_place(verifier, NULL), "colour-hidden",
                 "FreeType reads EBDT or bdat in preference to sbix, so it shows no colour; add "
                 "CBDT, or build two fonts");
    return BMC_OK;
}
