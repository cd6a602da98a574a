#include "input/pixel/bdf_syntax.h"
#include "input/pixel/formats.h"
#include "support/limits.h"

enum { POINTS_PER_INCH = 72 };

/* Leaves the parser on the first line that is not a comment. */
static bmc_bdf_parser open_parser(bmc_bytes content, bmc_pixel_face *face)
{
    bmc_bdf_parser p = {.face = face, .cursor = bmc_cursor_of(content)};
    bmc_cursor_find_word(&p.cursor);
    bmc_bdf_read_keyword(&p);
    if (p.keyword == BMC_BDF_COMMENT)
        bmc_bdf_next_line(&p);
    return p;
}

bool bmc_bdf_recognize(bmc_bytes start)
{
    return open_parser(start, NULL).keyword == BMC_BDF_STARTFONT;
}

static bmc_status set_depth(bmc_bdf_parser *p, int32_t depth)
{
    if (depth != 1 && depth != 2 && depth != 4 && depth != 8)
        return bmc_pixel_face_fault(p->face, p->cursor.line, "bdf-syntax",
                                    "the file has %d bits per pixel; use 1, 2, 4 or 8", depth);
    p->face->depth = (uint8_t)depth;
    return BMC_OK;
}

static bmc_status read_depth(bmc_bdf_parser *p)
{
    int32_t depth = 0;
    BMC_TRY(bmc_bdf_read_numbers(p, &depth, 1, 1, INT16_MAX, "depth"));
    return set_depth(p, depth);
}

static bmc_status read_size(bmc_bdf_parser *p)
{
    int32_t size[4] = {0, POINTS_PER_INCH, POINTS_PER_INCH, p->face->depth};
    BMC_TRY(bmc_bdf_read_numbers(p, size, 1, 4, INT16_MAX, "points x-resolution y-resolution"));
    p->face->points = bmc_some(size[0]);
    p->face->ppem = bmc_some(bmc_scale(size[0], size[2], POINTS_PER_INCH));
    return set_depth(p, size[3]);
}

static bmc_status read_font_box(bmc_bdf_parser *p)
{
    int32_t box[4] = {0};
    BMC_TRY(bmc_bdf_read_numbers(p, box, 4, 4, BMC_MAX_IMAGE_SIDE, "width height left bottom"));
    if (box[1] > 0) {
        p->face->ascent = bmc_some(box[1] + box[3]);
        p->face->descent = bmc_some(-box[3]);
    }
    return BMC_OK;
}

/* Quotes are optional. Within them a quote is doubled, though many files forget that. */
static bmc_status read_property(bmc_bdf_parser *p)
{
    bmc_property property = bmc_property_named(p->word);
    bmc_cursor_skip_blanks(&p->cursor);
    bmc_bytes value = bmc_cursor_rest_of_line(&p->cursor);
    if (property == BMC_PROPERTIES || value.size == 0)
        return BMC_OK;
    if (value.data[0] == '"') {
        size_t closing = value.size - 1;
        while (value.data[closing] != '"')
            closing--;
        uint8_t *plain = bmc_arena_array(&p->face->scratch, value.size, 1);
        if (!plain)
            return BMC_ERR_MEMORY;
        size_t size = 0;
        for (size_t i = 1; i < (closing ? closing : value.size); i++) {
            plain[size++] = value.data[i];
            i += value.data[i] == '"' && value.data[i + 1] == '"';
        }
        value = (bmc_bytes){plain, size};
    }
    return bmc_pixel_face_set(p->face, property, value, p->cursor.line);
}

static bool properties_are_closed(bmc_bdf_parser p)
{
    do
        bmc_bdf_next_line(&p);
    while (p.keyword != BMC_BDF_ENDPROPERTIES && p.keyword != BMC_BDF_STARTPROPERTIES &&
           p.keyword != BMC_BDF_STARTCHAR && p.keyword != BMC_BDF_END_OF_FILE);
    return p.keyword == BMC_BDF_ENDPROPERTIES;
}

/* Among the properties any word is a property's name, even one that is a keyword elsewhere. Only
 * FontForge's BITS_PER_PIXEL means the same in both places. */
static bmc_status read_properties(bmc_bdf_parser *p)
{
    while (p->keyword != BMC_BDF_ENDPROPERTIES) {
        bmc_bdf_next_line(p);
        bool has_number = !bmc_cursor_line_is_done(&p->cursor) && bmc_ascii_is_digit(*p->cursor.at);
        BMC_GATHER(p->keyword == BMC_BDF_BITS_PER_PIXEL && has_number ? read_depth(p)
                                                                      : read_property(p));
    }
    return BMC_OK;
}

static bmc_status read_header_line(bmc_bdf_parser *p, bmc_optional *announced)
{
    int32_t number = 0;
    switch (p->keyword) {
    case BMC_BDF_SIZE:
        return read_size(p);
    case BMC_BDF_FONTBOUNDINGBOX:
        return read_font_box(p);
    case BMC_BDF_BITS_PER_PIXEL:
        return read_depth(p);
    case BMC_BDF_STARTPROPERTIES:
        return properties_are_closed(*p) ? read_properties(p) : BMC_OK;
    case BMC_BDF_CHARS:
        BMC_TRY(bmc_bdf_read_numbers(p, &number, 1, 1, INT32_MAX, "count"));
        *announced = bmc_some(number);
        return BMC_OK;
    case BMC_BDF_OTHER: /* wherever it stands, and whatever STARTPROPERTIES counted */
        return read_property(p);
    default:
        return bmc_bdf_read_advance(p, &p->defaults);
    }
}

static bool is_past_glyphs(const bmc_bdf_parser *p)
{
    return p->keyword == BMC_BDF_ENDFONT || p->keyword == BMC_BDF_END_OF_FILE ||
           bmc_pixel_face_is_hopeless(p->face);
}

static bool is_part_of_glyph(bmc_bdf_keyword keyword)
{
    return keyword == BMC_BDF_STARTCHAR || keyword == BMC_BDF_BBX || keyword == BMC_BDF_BITMAP ||
           keyword == BMC_BDF_ENDCHAR;
}

static bmc_status read_glyphs(bmc_bdf_parser *p)
{
    while (!is_past_glyphs(p)) {
        bmc_status status = BMC_OK;
        if (p->keyword == BMC_BDF_STARTCHAR)
            status = bmc_bdf_parse_glyph(p);
        else if (is_part_of_glyph(p->keyword))
            status = bmc_pixel_face_fault(p->face, p->cursor.line, "bdf-syntax",
                                          "%.*s stands outside a glyph; add the glyph's STARTCHAR",
                                          (int)p->word.size, (const char *)p->word.data);
        else
            bmc_line_tally_add(&p->unknown_lines, p->cursor.line, 0);
        BMC_GATHER(status);
        if (status == BMC_OK)
            bmc_bdf_next_line(p);
        while (status != BMC_OK && p->keyword != BMC_BDF_STARTCHAR && !is_past_glyphs(p))
            bmc_bdf_next_line(p);
    }
    return BMC_OK;
}

/* Makes sure that no glyph went missing with the end of the file, or hides behind it. */
static bmc_status check_ending(bmc_bdf_parser *p, bmc_optional announced)
{
    bmc_pixel_face *face = p->face;
    bool all_there = announced.set && (size_t)announced.value == face->glyphs.count;
    bmc_place place = bmc_pixel_face_place(face, p->cursor.line);
    if (p->keyword != BMC_BDF_ENDFONT && !all_there)
        return bmc_pixel_face_fault(
            face, place.line, "bdf-syntax",
            "the file ends without ENDFONT, after %zu glyphs%s; if the font has no more, add "
            "ENDFONT as its last line",
            face->glyphs.count,
            announced.value > (int32_t)face->glyphs.count ? ", fewer than CHARS announces" : "");
    if (p->keyword != BMC_BDF_ENDFONT)
        bmc_warn(&face->run->log, place, "bdf-untidy", "the file ends without ENDFONT; add it");
    else if (announced.set && !all_there)
        bmc_warn(&face->run->log, place, "bdf-untidy",
                 "CHARS announces %d glyphs, but the file has %zu, all of which were read; correct "
                 "CHARS",
                 announced.value, face->glyphs.count);
    for (; p->keyword != BMC_BDF_END_OF_FILE; bmc_bdf_next_line(p))
        if (p->keyword == BMC_BDF_STARTCHAR)
            return bmc_pixel_face_fault(face, p->cursor.line, "bdf-syntax",
                                        "a glyph follows ENDFONT; move it before that, and keep "
                                        "each font in a file of its own");
    return BMC_OK;
}

static void report_tally(const bmc_bdf_parser *p, bmc_line_tally tally, const char *message)
{
    if (tally.count)
        bmc_warn(&p->face->run->log, bmc_pixel_face_place(p->face, tally.line), "bdf-untidy",
                 "%s (%u in this file)", message, tally.count);
}

bmc_status bmc_bdf_parse(bmc_bytes content, bmc_pixel_face *face)
{
    bmc_bdf_parser p = open_parser(content, face);
    if (p.keyword != BMC_BDF_STARTFONT)
        return bmc_pixel_face_fault(face, p.cursor.line, "bdf-syntax",
                                    "the file does not start with STARTFONT; give a BDF, PCF, "
                                    "hex, SFD or kbitx font");
    bmc_optional announced = {0};
    for (; !is_part_of_glyph(p.keyword) && !is_past_glyphs(&p); bmc_bdf_next_line(&p))
        BMC_GATHER(read_header_line(&p, &announced));
    BMC_TRY(read_glyphs(&p));

    report_tally(&p, p.unknown_lines, "a line with an unknown keyword was ignored; check it");
    report_tally(&p, p.short_rows, "a row is shorter than its box and was padded; complete it");
    report_tally(&p, p.clipped_rows, "a row has ink outside its box and was clipped; widen BBX");
    return face->faults ? BMC_ERR_INPUT : check_ending(&p, announced);
}
