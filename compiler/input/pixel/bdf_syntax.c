#include "input/pixel/bdf_syntax.h"

#include "support/limits.h"

#define KEYWORD(name) [BMC_BDF_##name] = {#name, sizeof #name - 1}

static const struct {
    const char *text;
    size_t length;
} keywords[BMC_BDF_OTHER] = {KEYWORD(STARTCHAR),
                             KEYWORD(ENCODING),
                             KEYWORD(SWIDTH),
                             KEYWORD(DWIDTH),
                             KEYWORD(BBX),
                             KEYWORD(BITMAP),
                             KEYWORD(ENDCHAR),
                             KEYWORD(SWIDTH1),
                             KEYWORD(DWIDTH1),
                             KEYWORD(VVECTOR),
                             KEYWORD(ATTRIBUTES),
                             KEYWORD(COMMENT),
                             KEYWORD(STARTFONT),
                             KEYWORD(SIZE),
                             KEYWORD(BITS_PER_PIXEL),
                             KEYWORD(FONTBOUNDINGBOX),
                             KEYWORD(STARTPROPERTIES),
                             KEYWORD(ENDPROPERTIES),
                             KEYWORD(CHARS),
                             KEYWORD(ENDFONT)};

static bool is_keyword(bmc_bytes word, size_t keyword)
{
    if (word.size != keywords[keyword].length)
        return false;
    for (size_t i = 0; i < word.size; i++)
        if ((word.data[i] ^ keywords[keyword].text[i]) & ~0x20)
            return false;
    return true;
}

void bmc_bdf_read_keyword(bmc_bdf_parser *p)
{
    p->word = bmc_cursor_word(&p->cursor);
    /* A glyph's lines nearly always come in the order of the list. */
    size_t keyword = p->keyword < BMC_BDF_ENDCHAR ? (size_t)p->keyword + 1 : 0;
    if (!is_keyword(p->word, keyword))
        for (keyword = 0; keyword < BMC_BDF_OTHER && !is_keyword(p->word, keyword);)
            keyword++;
    p->keyword = (bmc_bdf_keyword)keyword;
}

void bmc_bdf_next_line(bmc_bdf_parser *p)
{
    do {
        bmc_cursor c = p->cursor;
        bmc_cursor_rest_of_line(&c);
        bool found = bmc_cursor_find_word(&c);
        p->cursor = c;
        if (found)
            bmc_bdf_read_keyword(p);
        else
            p->keyword = BMC_BDF_END_OF_FILE;
    } while (p->keyword == BMC_BDF_COMMENT);
}

bmc_status bmc_bdf_read_numbers(bmc_bdf_parser *p, int32_t *values, size_t least, size_t most,
                                int32_t limit, const char *form)
{
    bmc_cursor c = p->cursor;
    size_t count = bmc_cursor_numbers(&c, limit, values, most);
    p->cursor = c;
    if (count >= least)
        return BMC_OK;
    return bmc_pixel_face_fault(p->face, c.line, "bdf-syntax",
                                "a number is missing, misspelled or beyond %d; write \"%s %s\"",
                                limit, keywords[p->keyword].text, form);
}

bmc_status bmc_bdf_read_advance(bmc_bdf_parser *p, bmc_bdf_advances *advances)
{
    int32_t vector[2] = {0};
    if (p->keyword == BMC_BDF_DWIDTH) {
        BMC_TRY(bmc_bdf_read_numbers(p, vector, 1, 2, BMC_MAX_IMAGE_SIDE, "advance 0"));
        advances->advance = bmc_some(vector[0]);
    } else if (p->keyword == BMC_BDF_DWIDTH1) {
        BMC_TRY(bmc_bdf_read_numbers(p, vector, 2, 2, BMC_MAX_IMAGE_SIDE, "0 advance"));
        advances->vertical_advance = bmc_some(BMC_MAX(vector[1], -vector[1]));
    } else if (p->keyword == BMC_BDF_VVECTOR) {
        BMC_TRY(bmc_bdf_read_numbers(p, vector, 2, 2, BMC_MAX_IMAGE_SIDE, "x y"));
        advances->vertical_origin_x = bmc_some(vector[0]);
        advances->vertical_origin_y = bmc_some(vector[1]);
    }
    return BMC_OK;
}
