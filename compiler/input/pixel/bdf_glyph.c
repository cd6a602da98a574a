#include <string.h>

#include "input/pixel/bdf_syntax.h"
#include "support/limits.h"

static bmc_status read_encoding(bmc_bdf_parser *p, bmc_pixel_glyph *glyph)
{
    /* "ENCODING -1 n" gives a code outside the standard charset, which FreeType takes too. */
    int32_t codes[2] = {BMC_UNENCODED, BMC_UNENCODED};
    BMC_TRY(bmc_bdf_read_numbers(p, codes, 1, 2, INT32_MAX, "code"));
    glyph->code = codes[0] >= 0 ? codes[0] : BMC_MAX(codes[1], BMC_UNENCODED);
    return BMC_OK;
}

static bmc_status read_box(bmc_bdf_parser *p, bmc_pixel_glyph *glyph)
{
    int32_t box[4] = {0};
    BMC_TRY(bmc_bdf_read_numbers(p, box, 4, 4, BMC_MAX_IMAGE_SIDE, "width height left bottom"));
    if (box[0] < 0 || box[1] < 0)
        return bmc_pixel_face_fault(p->face, p->cursor.line, "bdf-syntax",
                                    "the box is %d by %d pixels; give sizes of 0 or more", box[0],
                                    box[1]);
    glyph->width = (uint16_t)box[0];
    glyph->height = (uint16_t)box[1];
    glyph->left = (int16_t)box[2];
    glyph->top = (int16_t)(box[3] + box[1]);
    return BMC_OK;
}

static void apply_advances(const bmc_bdf_advances *advances, bmc_pixel_glyph *glyph)
{
    glyph->advance = (int16_t)bmc_or(advances->advance, glyph->width);
    glyph->has_vertical = advances->vertical_advance.set && advances->vertical_origin_x.set;
    glyph->vertical_advance = (int16_t)advances->vertical_advance.value;
    glyph->vertical_left = (int16_t)(glyph->left - advances->vertical_origin_x.value);
    glyph->vertical_top = (int16_t)(advances->vertical_origin_y.value - glyph->top);
}

static bool is_past_glyph(const bmc_bdf_parser *p)
{
    return p->keyword == BMC_BDF_STARTCHAR || p->keyword == BMC_BDF_ENDFONT ||
           p->keyword == BMC_BDF_END_OF_FILE;
}

static bmc_status unfinished(bmc_bdf_parser *p, const bmc_pixel_glyph *glyph)
{
    return bmc_pixel_face_fault(p->face, p->cursor.line, "bdf-syntax",
                                p->keyword == BMC_BDF_END_OF_FILE
                                    ? "the file ends inside the glyph of line %u; complete that, "
                                      "and end the file with ENDCHAR and ENDFONT"
                                    : "the glyph of line %u has no ENDCHAR; add it above this line",
                                glyph->line);
}

/* Most glyphs repeat the metrics of the one before, letter for letter, and need no parsing. */
static bool skip_repeated_metrics(bmc_bdf_parser *p, bmc_pixel_glyph *glyph)
{
    bmc_cursor *c = &p->cursor;
    size_t size = p->recent_text.size;
    if (size == 0 || (size_t)(c->end - c->at) <= size || c->at[size] > ' ' ||
        memcmp(c->at, p->recent_text.data, size) != 0)
        return false;
    c->at += size;
    c->line += p->recent_lines;
    p->keyword = BMC_BDF_BITMAP;
    bmc_pixel_glyph own = *glyph;
    *glyph = p->recent_glyph;
    glyph->name = own.name;
    glyph->name_length = own.name_length;
    glyph->code = own.code;
    glyph->line = own.line;
    return true;
}

static void remember_metrics(bmc_bdf_parser *p, const bmc_pixel_glyph *glyph, bmc_cursor from)
{
    p->recent_glyph = *glyph;
    p->recent_text = (bmc_bytes){from.at, (size_t)(p->cursor.at - from.at)};
    p->recent_lines = p->cursor.line - from.line;
}

/* Reads up to BITMAP or ENDCHAR. */
static bmc_status read_description(bmc_bdf_parser *p, bmc_pixel_glyph *glyph)
{
    bmc_bdf_advances advances = p->defaults;
    bool has_encoding = false;
    bool has_box = false;
    bmc_cursor after_code = {0}; /* stays so unless the code comes first, and only once */
    uint32_t unknown_lines = p->unknown_lines.count;
    for (bmc_bdf_next_line(p); p->keyword != BMC_BDF_BITMAP && p->keyword != BMC_BDF_ENDCHAR;
         bmc_bdf_next_line(p)) {
        if (is_past_glyph(p))
            return unfinished(p, glyph);
        if (p->keyword == BMC_BDF_ENCODING) {
            BMC_TRY(read_encoding(p, glyph));
            has_encoding = true;
            after_code = p->cursor.line == glyph->line + 1 ? p->cursor : (bmc_cursor){0};
            if (after_code.at && skip_repeated_metrics(p, glyph))
                return BMC_OK;
        } else if (p->keyword == BMC_BDF_BBX) {
            BMC_TRY(read_box(p, glyph));
            has_box = true;
        } else if (p->keyword > BMC_BDF_COMMENT) {
            bmc_line_tally_add(&p->unknown_lines, p->cursor.line, 0);
        } else {
            BMC_TRY(bmc_bdf_read_advance(p, &advances));
        }
    }
    const char *missing = !has_encoding ? "ENCODING" : !has_box ? "BBX" : NULL;
    if (!missing && p->keyword != BMC_BDF_BITMAP && glyph->width && glyph->height)
        missing = "BITMAP";
    if (missing)
        return bmc_pixel_face_fault(p->face, glyph->line, "bdf-syntax",
                                    "the glyph has no %s line; add one", missing);
    apply_advances(&advances, glyph);
    if (after_code.at && p->keyword == BMC_BDF_BITMAP && p->unknown_lines.count == unknown_lines)
        remember_metrics(p, glyph, after_code);
    return BMC_OK;
}

typedef struct rows {
    uint8_t *next;
    size_t size;        /* of one */
    uint8_t spare_bits; /* of each one's last byte */
    uint32_t left;
} rows;

/* The fast path: takes rows while each follows a bare line end, has exactly its digits and no ink
 * outside the box. Starts and stops at the end of a line. */
static inline void read_tidy_rows_of(size_t size, bmc_cursor *c, rows *r)
{
    size_t ending = c->at < c->end && *c->at == '\r' ? 2 : 1;
    size_t stride = ending + 2 * size;
    if ((size_t)(c->end - c->at) <= stride * r->left)
        return;
    const uint8_t *at = c->at;
    uint8_t *row = r->next;
    uint8_t spare_bits = r->spare_bits;
    uint32_t taken = 0;
    for (uint32_t wanted = r->left; taken < wanted; taken++, at += stride, row += size)
        if (at[ending - 1] != '\n' || at[stride] != at[0] ||
            !bmc_decode_hex(at + ending, row, size) || row[size - 1] & spare_bits)
            break;
    c->at = at;
    c->line += taken;
    r->next = row;
    r->left -= taken;
}

/* The usual sizes are constants, so that the compiler unrolls them. */
static void read_tidy_rows(bmc_cursor *c, rows *r)
{
    if (r->size == 1)
        read_tidy_rows_of(1, c, r);
    else if (r->size == 2)
        read_tidy_rows_of(2, c, r);
    else if (r->size)
        read_tidy_rows_of(r->size, c, r);
}

static bool has_ink_from(bmc_bytes digits, size_t first)
{
    while (first < digits.size && digits.data[first] == '0')
        first++;
    return first < digits.size;
}

/* Pads or clips a row of any length, as FreeType does, but keeps count for a warning. */
static void take_untidy_row(bmc_bdf_parser *p, bmc_bytes digits, rows *r)
{
    if (r->size)
        memset(r->next, 0, r->size);
    for (size_t i = 0; i < BMC_MIN(digits.size, 2 * r->size); i++)
        r->next[i / 2] |= (uint8_t)(bmc_nibble(digits.data[i]) << (i % 2 ? 0 : 4));
    bool clipped = has_ink_from(digits, 2 * r->size);
    if (r->size) {
        clipped |= (r->next[r->size - 1] & r->spare_bits) != 0;
        r->next[r->size - 1] &= (uint8_t)~r->spare_bits;
    }
    if (clipped)
        bmc_line_tally_add(&p->clipped_rows, p->cursor.line, 0);
    if (digits.size + (r->spare_bits >= 0xF) < 2 * r->size)
        bmc_line_tally_add(&p->short_rows, p->cursor.line, 0);
    r->next += r->size;
    r->left--;
}

static bmc_status read_bitmap(bmc_bdf_parser *p, const bmc_pixel_glyph *glyph, rows r)
{
    for (;;) {
        bmc_cursor_rest_of_line(&p->cursor);
        read_tidy_rows(&p->cursor, &r);
        bmc_bdf_next_line(p);
        if (p->keyword == BMC_BDF_ENDCHAR)
            break;
        if (is_past_glyph(p))
            return unfinished(p, glyph);
        p->cursor.at = p->word.data;
        bmc_bytes digits = bmc_cursor_hex_digits(&p->cursor);
        if (!bmc_cursor_line_is_done(&p->cursor))
            return bmc_pixel_face_fault(
                p->face, p->cursor.line, "bdf-syntax",
                "expected a row of hex digits or ENDCHAR; correct the line");
        if (r.left)
            take_untidy_row(p, digits, &r);
        else if (has_ink_from(digits, 0))
            return bmc_pixel_face_fault(p->face, p->cursor.line, "bdf-syntax",
                                        "the bitmap has more rows than the %u that BBX gives; make "
                                        "the two agree",
                                        glyph->height);
    }
    if (r.left && r.size)
        return bmc_pixel_face_fault(p->face, p->cursor.line, "bdf-syntax",
                                    "the bitmap has %u of the %u rows that BBX gives; make the two "
                                    "agree",
                                    glyph->height - r.left, glyph->height);
    return BMC_OK;
}

bmc_status bmc_bdf_parse_glyph(bmc_bdf_parser *p)
{
    bmc_cursor_skip_blanks(&p->cursor);
    bmc_bytes name = bmc_cursor_rest_of_line(&p->cursor);
    bmc_pixel_glyph glyph = {.name = (const char *)name.data,
                             .name_length = (uint8_t)BMC_MIN(name.size, UINT8_MAX),
                             .line = p->cursor.line};
    BMC_TRY(read_description(p, &glyph));

    rows r = {.size = bmc_row_bytes(glyph.width, p->face->depth), .left = glyph.height};
    r.spare_bits = (uint8_t)((1u << (8 * r.size - (size_t)glyph.width * p->face->depth)) - 1);
    BMC_TRY(bmc_pixel_face_add(p->face, &glyph, &r.next));
    return p->keyword == BMC_BDF_BITMAP ? read_bitmap(p, &glyph, r) : BMC_OK;
}
