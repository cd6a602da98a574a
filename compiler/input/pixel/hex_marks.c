/* A hex file has no advances: every glyph is a cell, and a mark's cell is meant to be laid over
 * that of its letter. But a font may also show a mark on its own, in a frame or on a dotted circle,
 * and such a glyph goes on advancing. Only the drawings tell which is meant. */
#include "input/pixel/formats.h"
#include "support/reader.h"
#include "unicode/marks.h"

enum { DOTTED_CIRCLE = 0x25CC, NARROW = 8 };

typedef struct survey {
    const bmc_pixel_glyph *dotted_circle; /* or NULL */
    /* How many more of the spacing marks, such as Indic vowel signs, leave room for a letter than
     * not. */
    int32_t overlay_lead;
} survey;

static bool has_ink_at(const bmc_pixel_glyph *glyph, size_t x, size_t y)
{
    return glyph->pixels[y * glyph->width / 8 + x / 8] & 0x80 >> x % 8;
}

static bool is_blank_in_the_middle(const bmc_pixel_glyph *glyph)
{
    bool is_blank = true;
    for (size_t y = glyph->height * 3u / 8; y < glyph->height * 5u / 8; y++)
        for (size_t x = glyph->width * 3u / 8; x < glyph->width * 5u / 8; x++)
            is_blank &= !has_ink_at(glyph, x, y);
    return is_blank;
}

/* Unifont shows a character that has no shape by its name in a dashed frame, and one that was not
 * yet assigned by its number in a black box. */
static bool is_framed(const bmc_pixel_glyph *glyph)
{
    bmc_bytes rows = {glyph->pixels, (size_t)glyph->height * glyph->width / 8};
    if (glyph->width != 2 * NARROW)
        return false;
    return (bmc_u16_at(rows, 0) == 0xAAAA && bmc_u16_at(rows, rows.size - 2) == 0x5555) ||
           (bmc_u16_at(rows, 2) == 0x7FFE && bmc_u16_at(rows, rows.size / 2) == 0x7FFE);
}

static bool contains(const bmc_pixel_glyph *glyph, const bmc_pixel_glyph *part)
{
    bool found = part && part->width == glyph->width;
    for (size_t i = 0; found && i < (size_t)glyph->height * glyph->width / 8; i++)
        found = (part->pixels[i] & ~glyph->pixels[i]) == 0;
    return found;
}

static bool is_spacing(bmc_mark_kind kind)
{
    return kind == BMC_MARK_SPACING || kind == BMC_MARK_PRECEDING;
}

static bmc_mark_kind kind_of(const bmc_pixel_glyph *glyph)
{
    return bmc_mark_kind_of((uint32_t)glyph->code);
}

static survey take_survey(const bmc_pixel_face *face)
{
    survey s = {0};
    for (size_t i = 0; i < face->glyphs.count; i++) {
        const bmc_pixel_glyph *glyph = &face->glyphs.items[i];
        if (glyph->code == DOTTED_CIRCLE && bmc_pixel_glyph_has_ink(face, glyph))
            s.dotted_circle = glyph;
        if (is_spacing(kind_of(glyph)) && !is_framed(glyph))
            s.overlay_lead += is_blank_in_the_middle(glyph) ? 1 : -1;
    }
    return s;
}

/* These lie across two letters, as a tie does. */
static bool is_double_mark(int32_t code)
{
    return (code >= 0x35C && code <= 0x362) || code == 0x1DCD || code == 0x1DFC;
}

/* From the pen to the mark's cell. For a mark that is moved before its letter, and in text that
 * runs leftward, the pen is already at the letter's left edge. Otherwise it is past the letter,
 * which is as wide as the mark unless the mark goes around it or on to the next. */
static int16_t offset_of(const bmc_pixel_glyph *mark, bmc_mark_kind kind)
{
    if (kind == BMC_MARK_PRECEDING || bmc_is_right_to_left((uint32_t)mark->code))
        return 0;
    if (kind == BMC_MARK_ENCLOSING)
        return (int16_t)(-(NARROW + mark->width) / 2);
    return (int16_t)(is_double_mark(mark->code) ? -mark->width / 2 : -mark->width);
}

void bmc_hex_marks_place(bmc_pixel_face *face)
{
    survey s = take_survey(face);
    for (size_t i = 0; i < face->glyphs.count; i++) {
        bmc_pixel_glyph *glyph = &face->glyphs.items[i];
        bmc_mark_kind kind = kind_of(glyph);
        if (kind == BMC_NO_MARK || (is_spacing(kind) && s.overlay_lead <= 0) || is_framed(glyph) ||
            contains(glyph, s.dotted_circle))
            continue;
        glyph->advance = 0;
        glyph->left = offset_of(glyph, kind);
    }
}
