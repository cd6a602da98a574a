/* One strike of an SFD file as a face: its properties, and the characters that its glyphs have. */
#include <stdio.h>
#include <string.h>

#include "input/pixel/charset.h"
#include "input/pixel/sfd/bitmaps.h"
#include "input/text_file.h"

/* A name, a number for its type, and the value. Quotes within a string are not escaped. */
static bmc_status read_property(bmc_pixel_face *face, bmc_bytes name, bmc_cursor *c)
{
    bmc_property property = bmc_property_named(name);
    int32_t type;
    if (property == BMC_PROPERTIES || !bmc_cursor_numbers(c, INT32_MAX, &type, 1))
        return BMC_OK;
    bmc_bytes value = bmc_text_file_trim(bmc_cursor_rest_of_line(c));
    if (value.size && value.data[0] == '"')
        value = (bmc_bytes){value.data + 1, value.size - 1};
    value.size -= value.size && value.data[value.size - 1] == '"';
    return bmc_pixel_face_set(face, property, value, c->line);
}

static bmc_status read_lines(bmc_sfd *sfd, bmc_cursor c)
{
    bmc_pixel_face *face = sfd->face;
    bmc_sfd_references references = {0};
    for (bmc_bytes word; !bmc_sfd_is(word = bmc_sfd_next_line(&c), "EndBitmapFont");) {
        if (bmc_sfd_is(word, "BDFChar:"))
            BMC_TRY(bmc_sfd_read_bitmap(sfd, &c));
        else if (bmc_sfd_is(word, "BDFRefChar:"))
            BMC_TRY(bmc_sfd_read_reference(sfd, &c, &references));
        else if (face->glyphs.count == 0 && word.size && !bmc_sfd_is(word, "BitmapFont:"))
            BMC_TRY(read_property(face, word, &c));
        else
            return bmc_pixel_face_fault(face, c.line, "sfd-syntax",
                                        "expected BDFChar, BDFRefChar or EndBitmapFont; correct "
                                        "the line, or get a sound copy of the file");
    }
    return bmc_sfd_flatten(face, &references);
}

static bool mentions(const char *text, const char *word)
{
    return text && strstr(text, word);
}

/* The header is what Font Info shows, and FontForge does not keep the properties in step with it.
 * So it wins, except where it has only the values that a new font starts with. */
static bmc_status apply_header(const bmc_sfd *sfd)
{
    bmc_pixel_face *face = sfd->face;
    bool has_plain_weight = !sfd->weight || mentions("Regular Medium", sfd->weight);
    const struct {
        const char *text;
        bmc_property property;
        bool may_be_default;
    } fields[] = {{sfd->family, BMC_PROPERTY_FAMILY_NAME, mentions(sfd->family, "Untitled")},
                  {sfd->weight, BMC_PROPERTY_WEIGHT_NAME, has_plain_weight},
                  {sfd->version, BMC_PROPERTY_FONT_VERSION, mentions(sfd->version, "001.000")},
                  {sfd->copyright, BMC_PROPERTY_COPYRIGHT, false}};
    for (size_t i = 0; i < BMC_COUNT(fields); i++)
        if (!fields[i].may_be_default || !bmc_property_text(face, fields[i].property))
            BMC_TRY(bmc_pixel_face_set_text(face, fields[i].property, fields[i].text, 0));
    const char *slant = bmc_property_text(face, BMC_PROPERTY_SLANT);
    if (slant && !bmc_text_equal_folded(slant, "R"))
        return BMC_OK;
    if (mentions(sfd->font_name, "Oblique"))
        return bmc_pixel_face_set_text(face, BMC_PROPERTY_SLANT, "O", 0);
    bool is_italic = sfd->is_slanted || mentions(sfd->font_name, "Italic");
    return bmc_pixel_face_set_text(face, BMC_PROPERTY_SLANT, is_italic ? "I" : NULL, 0);
}

/* Whether the slots are still those of a BDF file that FontForge imported. It names the encoding
 * after the charset ("KOI8" for KOI8-R) or, if it does not know that, "Custom". */
static bool is_encoded_in(const bmc_sfd *sfd, const char *charset)
{
    const char *encoding = sfd->encoding ? sfd->encoding : "Custom";
    return bmc_text_equal_folded(encoding, "Custom") ||
           (bmc_text_starts_folded(charset, encoding) && strchr("-", charset[strlen(encoding)]));
}

static bool mostly_lacks_unicode(const bmc_sfd *sfd)
{
    size_t lacking = 0;
    for (size_t i = 0; i < sfd->characters.count; i++)
        lacking += sfd->characters.items[i].unicode == BMC_UNENCODED;
    return 2 * lacking > sfd->characters.count;
}

/* Leaves `charset` unknown unless the slots are in the one that the properties name. */
static bmc_status open_charset(const bmc_sfd *sfd, bmc_charset *charset)
{
    bmc_pixel_face *face = sfd->face;
    const char *registry = bmc_property_text(face, BMC_PROPERTY_CHARSET_REGISTRY);
    const char *encoding = bmc_property_text(face, BMC_PROPERTY_CHARSET_ENCODING);
    if (!registry || !encoding)
        return BMC_OK;
    const char *name = bmc_arena_format(&face->scratch, "%s-%s", registry, encoding);
    if (!name)
        return BMC_ERR_MEMORY;
    return is_encoded_in(sfd, name) ? bmc_charset_open(name, charset) : BMC_OK;
}

/* The slots below this are code points. */
static int32_t unicode_slots(const bmc_sfd *sfd)
{
    static const char *const encodings[] = {"ISO8859-1", "UnicodeBmp", "UnicodeFull"};
    static const int32_t ends[] = {0x100, 0x10000, 0x110000};
    int found =
        sfd->encoding ? bmc_text_choose(sfd->encoding, encodings, BMC_COUNT(encodings)) : -1;
    return found < 0 ? 0 : ends[found];
}

/* A bitmap's slot is surer than its character's Unicode, which FontForge guesses from the name when
 * it imports BDF: Terminus calls U+00A0 "space". Its tables of legacy charsets are old, too. */
static int32_t unicode_of(const bmc_sfd *sfd, const bmc_sfd_character *character,
                          const bmc_charset *charset)
{
    uint32_t code_point;
    bool is_legacy = charset->kind == BMC_CHARSET_ICONV || charset->kind == BMC_CHARSET_BUILT_IN;
    if (character->slot == BMC_UNENCODED || character->other_codes.size)
        return character->unicode;
    if (is_legacy && bmc_charset_decode(charset, (uint32_t)character->slot, &code_point))
        return (int32_t)code_point;
    return character->unicode != BMC_UNENCODED && character->slot < unicode_slots(sfd)
               ? character->slot
               : character->unicode;
}

/* A glyph comes once more for each further character that it has, as it would in BDF. */
static bmc_status add_other_codes(bmc_pixel_face *face, const bmc_sfd_character *character)
{
    bmc_cursor codes = bmc_cursor_of(character->other_codes);
    for (int32_t code, selector; bmc_sfd_next_code(&codes, &code, &selector);) {
        bmc_pixel_glyph copy = face->glyphs.items[character->bitmap - 1];
        if (selector != BMC_UNENCODED || code == copy.code)
            continue;
        copy.code = code;
        BMC_TRY(bmc_pixel_face_add(face, &copy, NULL));
    }
    return BMC_OK;
}

/* On importing a BDF file, FontForge gives an unencoded .notdef the first free slot from 256 on,
 * and with it that slot's Unicode. */
static bool has_borrowed_code(const bmc_sfd_character *character)
{
    enum { FIRST_SPARE_SLOT = 256, REPLACEMENT_CHARACTER = 0xFFFD };
    return bmc_sfd_is(character->name, ".notdef") && character->slot >= FIRST_SPARE_SLOT &&
           character->unicode != REPLACEMENT_CHARACTER;
}

static bmc_status give_codes(const bmc_sfd *sfd, const bmc_charset *charset, bool keeps_slots)
{
    bmc_pixel_face *face = sfd->face;
    bmc_optional default_slot = bmc_pixel_face_number(face, BMC_PROPERTY_DEFAULT_CHAR, INT32_MAX);
    face->properties[BMC_PROPERTY_DEFAULT_CHAR].text = NULL;
    face->default_code.set = false;
    face->is_unicode = !keeps_slots;
    if (face->is_unicode)
        BMC_TRY(bmc_pixel_face_set_text(face, BMC_PROPERTY_CHARSET_REGISTRY, "ISO10646", 0));
    for (size_t i = 0; i < sfd->characters.count; i++) {
        const bmc_sfd_character *character = &sfd->characters.items[i];
        if (!character->bitmap || has_borrowed_code(character))
            continue;
        int32_t code = keeps_slots ? character->slot : unicode_of(sfd, character, charset);
        face->glyphs.items[character->bitmap - 1].code = code;
        if (default_slot.set && default_slot.value == character->slot)
            face->default_code = bmc_some(code);
        if (!keeps_slots && character->other_codes.size)
            BMC_TRY(add_other_codes(face, character));
    }
    return BMC_OK;
}

/* The file has only an advance for vertical text, where a glyph's cell hangs from its middle. */
static void place_vertically(bmc_pixel_face *face, int32_t ascent)
{
    for (size_t i = 0; i < face->glyphs.count; i++) {
        bmc_pixel_glyph *glyph = &face->glyphs.items[i];
        glyph->vertical_left = (int16_t)(glyph->left - glyph->advance / 2);
        glyph->vertical_top = (int16_t)(ascent - glyph->top);
    }
}

static void note_outlines_without_bitmap(const bmc_sfd *sfd, int32_t size)
{
    bmc_line_tally missing = {0};
    for (size_t i = 0; i < sfd->characters.count; i++)
        if (sfd->characters.items[i].has_outline && !sfd->characters.items[i].bitmap)
            bmc_line_tally_add(&missing, sfd->characters.items[i].line, 0);
    char what[64];
    snprintf(what, sizeof what, "glyphs that have an outline but no %d px bitmap", size);
    bmc_pixel_face_note_unbuilt(sfd->face, missing, what, "regenerate the bitmaps in FontForge");
}

bmc_status bmc_sfd_read_strike(bmc_sfd *sfd, const bmc_sfd_strike *strike, bool keeps_slots)
{
    bmc_pixel_face *face = sfd->face;
    memset(face->properties, 0, sizeof face->properties);
    face->glyphs.count = 0;
    face->depth = (uint8_t)strike->depth;
    face->ppem = bmc_some(strike->size);
    face->ascent = bmc_some(strike->ascent);
    face->descent = bmc_some(strike->descent);
    for (size_t i = 0; i < sfd->characters.count; i++)
        sfd->characters.items[i].bitmap = 0;
    BMC_TRY(read_lines(sfd, strike->cursor));
    BMC_TRY(bmc_pixel_face_expand_name(face));
    BMC_TRY(apply_header(sfd));
    place_vertically(face, strike->ascent);
    note_outlines_without_bitmap(sfd, strike->size);
    bmc_charset charset = {0};
    BMC_TRY(open_charset(sfd, &charset));
    /* Where FontForge made nothing of the codes, they are read as those of a BDF file are. */
    keeps_slots |=
        (sfd->encoding && !*sfd->encoding) || (charset.kind == BMC_CHARSET_UNKNOWN &&
                                               is_encoded_in(sfd, "") && mostly_lacks_unicode(sfd));
    bmc_status status = give_codes(sfd, &charset, keeps_slots);
    bmc_charset_close(&charset);
    return status;
}
