#include "input/references.h"

#include <string.h>

#include "input/base_font.h"
#include "support/text.h"

const char *bmc_reference_parse(const char *text, size_t size, bmc_sequence_buffer *sequence)
{
    if (size == 1 && bmc_hex_digit(text[0]) >= 0)
        return "one digit could be a code point or that character; write the code point with at "
               "least two digits";
    bool has_other = false;
    bool has_ascii_word = false;
    for (size_t i = 0; i < size; i++) {
        has_other |= (text[i] & 0x80) != 0;
        has_ascii_word |= i > 0 && !((text[i - 1] | text[i]) & 0x80);
    }
    /* Hexadecimal with a stray dash or space from a word processor must not pass for text. */
    return has_other && !has_ascii_word ? bmc_sequence_from_utf8(text, size, sequence)
                                        : bmc_sequence_parse(text, size, sequence);
}

bmc_status bmc_reference_find(bmc_run *run, bmc_font *font, const char *text, bmc_place place,
                              uint32_t *glyph)
{
    *glyph = bmc_font_find_name(font, text);
    if (*glyph != BMC_NONE)
        return BMC_OK;
    BMC_GATHER(bmc_base_font_open(run, font));
    const bmc_font *base = font->base;
    /* Names go first, so that the base font's "ae" is not taken for U+00AE. */
    uint32_t named = base ? bmc_font_find_name(base, text) : BMC_NONE;
    if (named != BMC_NONE)
        return bmc_font_add_glyph(run, font, base->glyphs.items[named].name, place, glyph);
    bmc_sequence_buffer parsed;
    if (bmc_reference_parse(text, strlen(text), &parsed))
        return BMC_OK;
    bmc_sequence sequence = bmc_sequence_of(&parsed);
    if (base && bmc_font_find_sequence(base, sequence) != BMC_NONE)
        return bmc_font_find_or_add(run, font, sequence, place, glyph);
    *glyph = bmc_font_find_sequence(font, sequence);
    return BMC_OK;
}

bmc_status bmc_reference_refuse(bmc_run *run, const bmc_font *font, const char *text,
                                bmc_place place)
{
    if (font->base_file && !font->base) /* its fault is the news */
        return BMC_ERR_INPUT;
    if (text[0] && !text[1])
        return bmc_error(&run->log, place, "glyph-unknown",
                         "no glyph has the name \"%s\"; to mean that character, write \"%04X\"",
                         text, (uint8_t)text[0]);
    return bmc_error(&run->log, place, "glyph-unknown",
                     "no glyph%s has the name or sequence \"%.200s\"; add one, or correct this",
                     font->settings->base ? " here or in the base font" : "", text);
}
