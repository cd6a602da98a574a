#include "input/pixel/formats.h"
#include "input/pixel/line_cursor.h"

enum { SHORT_LINE = 16 }; /* digits */
enum { USUAL_HEIGHT = 16, SMALL_HEIGHT = 8, WIDEST = 32, REPLACEMENT_CHARACTER = 0xFFFD };

/* Moves past comments. */
static bool find_glyph(bmc_cursor *c)
{
    while (bmc_cursor_find_word(c)) {
        if (*c->at != '#')
            return true;
        bmc_cursor_rest_of_line(c);
    }
    return false;
}

/* Reads "0041:" and the blanks after it. */
static bool read_code(bmc_cursor *c, int32_t *code)
{
    bmc_bytes digits = bmc_cursor_hex_digits(c);
    int64_t value = 0;
    for (size_t i = 0; i < digits.size && value <= INT32_MAX; i++)
        value = value << 4 | bmc_nibble(digits.data[i]);
    if (digits.size == 0 || value > INT32_MAX || bmc_cursor_line_is_done(c) || *c->at != ':')
        return false;
    c->at++;
    bmc_cursor_skip_blanks(c);
    *code = (int32_t)value;
    return true;
}

bool bmc_unifont_hex_recognize(bmc_bytes start)
{
    bmc_cursor c = bmc_cursor_of(start);
    int32_t code;
    return find_glyph(&c) && read_code(&c, &code) && bmc_cursor_hex_digits(&c).size >= 16;
}

/* The format has no header. Fonts 8 pixels high use it too, and most of their lines are too short
 * for 16 rows; the others are wide glyphs. */
static uint16_t find_height(bmc_cursor c)
{
    size_t short_lines = 0, other_lines = 0;
    for (int32_t code; find_glyph(&c); bmc_cursor_rest_of_line(&c)) {
        if (read_code(&c, &code) && bmc_cursor_hex_digits(&c).size == SHORT_LINE)
            short_lines++;
        else
            other_lines++;
    }
    return short_lines > other_lines ? SMALL_HEIGHT : USUAL_HEIGHT;
}

static bmc_status parse_glyph(bmc_cursor *c, bmc_pixel_face *face, bmc_pixel_glyph glyph)
{
    glyph.line = c->line;
    if (!read_code(c, &glyph.code))
        return bmc_pixel_face_fault(face, c->line, "hex-syntax",
                                    "the line does not start with a code point and a colon; write "
                                    "it like 0041:0000000018242442...");
    bmc_bytes digits = bmc_cursor_hex_digits(c);
    if (!bmc_cursor_line_is_done(c) && *c->at != '#')
        return bmc_pixel_face_fault(face, c->line, "hex-syntax",
                                    "character %zu of the bitmap is not a hex digit; correct it",
                                    digits.size + 1);
    size_t width = digits.size * 4 / glyph.height;
    if (width == 0 || width > WIDEST || digits.size % (2 * (size_t)glyph.height) != 0)
        return bmc_pixel_face_fault(face, c->line, "hex-syntax",
                                    "the bitmap has %zu hex digits; give %d, %d, %d or %d, for a "
                                    "glyph 8, 16, 24 or 32 pixels wide",
                                    digits.size, 2 * glyph.height, 4 * glyph.height,
                                    6 * glyph.height, 8 * glyph.height);
    glyph.width = (uint16_t)width;
    glyph.advance = (int16_t)width;
    uint8_t *pixels;
    BMC_TRY(bmc_pixel_face_add(face, &glyph, &pixels));
    bmc_decode_hex(digits.data, pixels, digits.size / 2);
    return BMC_OK;
}

bmc_status bmc_unifont_hex_parse(bmc_bytes content, bmc_pixel_face *face)
{
    bmc_cursor c = bmc_cursor_of(content);
    uint16_t height = find_height(c);
    int16_t ascent = (int16_t)(height - height / 8);
    face->is_unicode = true;
    face->ppem = bmc_some(height);
    face->ascent = bmc_some(ascent);
    face->descent = bmc_some(height - ascent);
    face->default_code = bmc_some(REPLACEMENT_CHARACTER);
    for (; find_glyph(&c) && !bmc_pixel_face_is_hopeless(face); bmc_cursor_rest_of_line(&c))
        BMC_GATHER(parse_glyph(&c, face, (bmc_pixel_glyph){.height = height, .top = ascent}));
    bmc_hex_marks_place(face);
    return face->faults ? BMC_ERR_INPUT : BMC_OK;
}
