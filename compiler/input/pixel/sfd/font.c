/* The header and the characters of an SFD file. Most lines say nothing about bitmaps, and are
 * passed over. */
#include "input/pixel/sfd/sfd.h"

#include <stdlib.h>
#include <string.h>

#include "input/text_file.h"
#include "model/sequence.h"
#include "support/limits.h"
#include "support/reader.h"
#include "support/text.h"

enum { US_ENGLISH = 1033 };

typedef struct parser {
    bmc_sfd *sfd;
    bmc_pixel_face *face;
    bmc_cursor cursor;
    bmc_line_tally outlines, lookups, translations, variations, repeated_sizes;
} parser;

bool bmc_sfd_recognize(bmc_bytes start)
{
    bmc_cursor c = bmc_cursor_of(start);
    return bmc_cursor_find_word(&c) && bmc_sfd_is(bmc_cursor_word(&c), "SplineFontDB:");
}

bmc_bytes bmc_sfd_next_line(bmc_cursor *c)
{
    bmc_bytes word = {0};
    do
        bmc_cursor_rest_of_line(c);
    while (bmc_cursor_find_word(c) && (word = bmc_cursor_word(c)).size == 0);
    return word;
}

static bmc_bytes value_of_line(bmc_cursor *c)
{
    return bmc_text_file_trim(bmc_cursor_rest_of_line(c));
}

static bool is_utf8(bmc_bytes text)
{
    const char *at = (const char *)text.data, *end = at + text.size;
    for (uint32_t character; at < end;)
        if (!bmc_utf8_next(&at, end, &character))
            return false;
    return true;
}

/* The first value stands, as those after it belong to the subfonts of a CID-keyed font. */
static bmc_status read_text(parser *p, const char **field)
{
    bmc_bytes value = value_of_line(&p->cursor);
    if (*field)
        return BMC_OK;
    if (!is_utf8(value))
        bmc_warn(&p->face->run->log, bmc_pixel_face_place(p->face, p->cursor.line), "bdf-untidy",
                 "the line is not UTF-8, so it was read as Windows-1252; save the file as UTF-8");
    char *text = BMC_NEW(&p->face->scratch, char, value.size + 1);
    if (!text)
        return BMC_ERR_MEMORY;
    *field = text;
    for (size_t i = 0; i < value.size; i++) {
        uint8_t next = i + 1 < value.size ? value.data[i + 1] : 0;
        bool is_escape = value.data[i] == '\\' && (next == 'n' || next == '\\');
        *text++ = (char)(is_escape && next == 'n' ? '\n' : value.data[i]);
        i += is_escape;
    }
    return BMC_OK;
}

static void write_from_utf16(bmc_writer *w, bmc_bytes units)
{
    for (bmc_reader r = bmc_reader_of(units); bmc_reader_left(&r) >= 2;) {
        uint32_t character = bmc_read_u16(&r);
        if (character >> 10 == 0xD800 >> 10)
            character = 0x10000 + ((character & 0x3FF) << 10 | (bmc_read_u16(&r) & 0x3FFu));
        if (character && bmc_is_scalar_value(character)) /* FontForge pads with zeros */
            bmc_write_utf8(w, character);
    }
}

static bool is_base64_digit(uint8_t c)
{
    return bmc_ascii_is_letter(c) || bmc_ascii_is_digit(c) || c == '+' || c == '/';
}

/* Reads a string in quotes, which is UTF-7: "+AOk-" is é in base 64, and "+-" is a plus sign. */
static bmc_status read_quoted(bmc_cursor *c, bmc_arena *arena, bmc_bytes *text)
{
    bmc_writer decoded = {0}, units = {0};
    for (c->at++; !bmc_cursor_at_line_end(c) && *c->at != '"';) {
        const uint8_t *first = c->at++;
        while (*first == '+' && c->at < c->end && is_base64_digit(*c->at))
            c->at++;
        if (c->at == first + 1) {
            bmc_write_u8(&decoded, *first < 0x80 ? *first : '?');
        } else {
            units.size = 0;
            bmc_write_from_base64(&units, (bmc_bytes){first + 1, (size_t)(c->at - first - 1)});
            write_from_utf16(&decoded, bmc_writer_content(&units));
        }
        c->at += *first == '+' && c->at < c->end && *c->at == '-';
    }
    c->at += !bmc_cursor_at_line_end(c);
    bmc_write_u8(&decoded, '\0');
    if (units.status != BMC_OK)
        bmc_writer_fail(&decoded, units.status);
    bmc_writer_release(&units);
    BMC_TRY(bmc_writer_finish(&decoded, arena, text));
    text->size--;
    return BMC_OK;
}

static bool is_at_quote(bmc_cursor *c)
{
    return !bmc_cursor_line_is_done(c) && *c->at == '"';
}

/* A language, and then a string for each name ID from 0 on. */
static bmc_status read_names(parser *p)
{
    int32_t language = 0;
    bmc_cursor_numbers(&p->cursor, INT32_MAX, &language, 1);
    if (language != US_ENGLISH) {
        bmc_line_tally_add(&p->translations, p->cursor.line, 0);
        return BMC_OK;
    }
    for (size_t id = 0; id < BMC_FACE_NAME_IDS && is_at_quote(&p->cursor); id++) {
        bmc_bytes text;
        BMC_TRY(read_quoted(&p->cursor, &p->face->run->arena, &text));
        p->face->names[id] = text.size && text.data[0] ? (const char *)text.data : NULL;
    }
    return BMC_OK;
}

/* 'PfEd' is FontForge's own, which it gives every new font. */
static bmc_status read_vendor(parser *p)
{
    bmc_bytes quoted = value_of_line(&p->cursor);
    if (quoted.size != 6 || bmc_sfd_is(quoted, "'PfEd'"))
        return BMC_OK;
    p->face->vendor =
        bmc_arena_string(&p->face->run->arena, bmc_tag_name(bmc_u32_at(quoted, 1)).text);
    return p->face->vendor ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status read_header_line(parser *p, bmc_bytes word)
{
    bmc_sfd *sfd = p->sfd;
    const struct {
        const char *keyword, **field;
    } texts[] = {{"FontName:", &sfd->font_name}, {"FamilyName:", &sfd->family},
                 {"Weight:", &sfd->weight},      {"Copyright:", &sfd->copyright},
                 {"Version:", &sfd->version},    {"Encoding:", &sfd->encoding}};
    for (size_t i = 0; i < BMC_COUNT(texts); i++)
        if (bmc_sfd_is(word, texts[i].keyword))
            return read_text(p, texts[i].field);
    if (bmc_sfd_is(word, "LangName:"))
        return read_names(p);
    if (bmc_sfd_is(word, "OS2Vendor:"))
        return read_vendor(p);
    int32_t angle = 0;
    if (bmc_sfd_is(word, "ItalicAngle:") && bmc_cursor_numbers(&p->cursor, INT16_MAX, &angle, 1))
        sfd->is_slanted |= angle != 0;
    if (bmc_sfd_is(word, "Lookup:"))
        bmc_line_tally_add(&p->lookups, p->cursor.line, 0);
    return BMC_OK;
}

static int32_t read_hex_code(bmc_cursor *c)
{
    bmc_bytes digits = bmc_cursor_hex_digits(c);
    uint32_t value = 0;
    for (size_t i = 0; i < digits.size && value <= BMC_MAX_CODE_POINT; i++)
        value = value << 4 | bmc_nibble(digits.data[i]);
    c->at += c->at < c->end && *c->at == '.';
    return digits.size && value <= BMC_MAX_CODE_POINT ? (int32_t)value : BMC_UNENCODED;
}

/* Each is written "000391.ffffffff.0": the code, the selector and a font's index. */
bool bmc_sfd_next_code(bmc_cursor *codes, int32_t *code, int32_t *selector)
{
    if (bmc_cursor_line_is_done(codes))
        return false;
    *code = read_hex_code(codes);
    *selector = read_hex_code(codes);
    bmc_cursor_word(codes);
    return *code != BMC_UNENCODED;
}

static void read_other_codes(parser *p, bmc_sfd_character *character)
{
    character->other_codes = bmc_cursor_rest_of_line(&p->cursor);
    bmc_cursor codes = bmc_cursor_of(character->other_codes);
    for (int32_t code, selector; bmc_sfd_next_code(&codes, &code, &selector);)
        if (selector != BMC_UNENCODED)
            bmc_line_tally_add(&p->variations, p->cursor.line, code);
}

static bmc_status add_character(parser *p, const bmc_sfd_character *character)
{
    bmc_sfd_character *added = BMC_PUSH(&p->face->scratch, &p->sfd->characters);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = *character;
    if (character->has_outline)
        bmc_line_tally_add(&p->outlines, character->line, 0);
    return BMC_OK;
}

static bmc_status read_character(parser *p)
{
    bmc_cursor *c = &p->cursor;
    bmc_sfd_character character = {.line = c->line};
    if (is_at_quote(c))
        BMC_TRY(read_quoted(c, &p->face->scratch, &character.name));
    else
        character.name = value_of_line(c);
    int32_t codes[3];
    bool has_codes = false, is_in_background = false;
    for (bmc_bytes word; !bmc_sfd_is(word = bmc_sfd_next_line(c), "EndChar");) {
        if (word.size == 0 || bmc_sfd_is(word, "StartChar:"))
            return bmc_pixel_face_fault(
                p->face, character.line, "sfd-syntax",
                "the character has no EndChar; get a whole copy of the file");
        if (bmc_sfd_is(word, "Encoding:"))
            has_codes = bmc_cursor_numbers(c, INT32_MAX, codes, 3) == 3;
        else if (bmc_sfd_is(word, "AltUni2:"))
            read_other_codes(p, &character);
        else if (bmc_sfd_is(word, "Back") || bmc_sfd_is(word, "Fore"))
            is_in_background = bmc_sfd_is(word, "Back");
        else if (bmc_sfd_is(word, "SplineSet") || bmc_sfd_is(word, "Refer:"))
            character.has_outline |= !is_in_background;
    }
    if (!has_codes)
        return bmc_pixel_face_fault(p->face, character.line, "sfd-syntax",
                                    "the character has no Encoding line with three numbers; open "
                                    "the file in FontForge and save it again");
    character.unicode = BMC_MAX(codes[1], BMC_UNENCODED);
    character.id = codes[2];
    return add_character(p, &character);
}

/* A font holds one strike of a size, so of a one-bit and a grey one it takes the first. */
static bmc_status list_strike(parser *p)
{
    enum { SIZE, GLYPH_COUNT, ASCENT, DESCENT, DEPTH, FIELDS };
    int32_t fields[FIELDS] = {[DEPTH] = 1};
    size_t count = bmc_cursor_numbers(&p->cursor, INT32_MAX, fields, FIELDS);
    bmc_sfd_strike strike = {fields[SIZE], fields[ASCENT], fields[DESCENT], fields[DEPTH],
                             p->cursor};
    if (count < DEPTH || strike.size < 1 || !bmc_is_bit_depth(strike.depth) || strike.depth > 8 ||
        BMC_MAX(strike.size, BMC_MAX(abs(strike.ascent), abs(strike.descent))) >
            (int32_t)BMC_MAX_IMAGE_SIDE)
        return bmc_pixel_face_fault(p->face, p->cursor.line, "sfd-syntax",
                                    "a number is missing or out of range; write \"BitmapFont: size "
                                    "count ascent descent depth\", with a depth of 1, 2, 4 or 8");
    for (size_t i = 0; i < p->sfd->strikes.count; i++) {
        if (p->sfd->strikes.items[i].size == strike.size) {
            bmc_line_tally_add(&p->repeated_sizes, p->cursor.line, 0);
            return BMC_OK;
        }
    }
    if (p->sfd->strikes.count == BMC_MAX_STRIKES)
        return bmc_pixel_face_fault(p->face, p->cursor.line, "pixel-font-damaged",
                                    "the file has more than %u sizes; remove some",
                                    BMC_MAX_STRIKES);
    bmc_sfd_strike *added = BMC_PUSH(&p->face->scratch, &p->sfd->strikes);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = strike;
    return BMC_OK;
}

static bmc_status read_lines(parser *p)
{
    for (bmc_bytes word; !bmc_sfd_is(word = bmc_sfd_next_line(&p->cursor), "EndSplineFont");) {
        if (word.size == 0)
            return bmc_pixel_face_fault(p->face, p->cursor.line, "sfd-syntax",
                                        "the file ends without EndSplineFont; get a whole copy");
        if (bmc_sfd_is(word, "StartChar:"))
            BMC_TRY(read_character(p));
        else if (bmc_sfd_is(word, "BitmapFont:"))
            BMC_TRY(list_strike(p));
        else if (p->sfd->characters.count == 0)
            BMC_TRY(read_header_line(p, word));
    }
    return BMC_OK;
}

static int compare_ids(const void *a, const void *b)
{
    return bmc_compare(((const bmc_sfd_character *)a)->id, ((const bmc_sfd_character *)b)->id);
}

bmc_sfd_character *bmc_sfd_find(const bmc_sfd *sfd, int32_t id)
{
    if (sfd->characters.count == 0)
        return NULL;
    return bsearch(&(bmc_sfd_character){.id = id}, sfd->characters.items, sfd->characters.count,
                   sizeof(bmc_sfd_character), compare_ids);
}

/* Two branches that each add a character give both the same ID, and Git merges them. */
static bmc_status sort_characters(bmc_sfd *sfd)
{
    bmc_sfd_character *all = sfd->characters.items;
    bmc_sort(all, sfd->characters.count, sizeof *all, compare_ids);
    for (size_t i = 1; i < sfd->characters.count; i++)
        if (all[i].id == all[i - 1].id)
            return bmc_pixel_face_fault(sfd->face, BMC_MAX(all[i].line, all[i - 1].line),
                                        "sfd-syntax",
                                        "the character has the number %d, as has that of line %u; "
                                        "give it a new one, in its Encoding and BDFChar lines",
                                        all[i].id, BMC_MIN(all[i].line, all[i - 1].line));
    return BMC_OK;
}

bmc_status bmc_sfd_open(bmc_bytes text, bmc_pixel_face *face, bmc_sfd *sfd)
{
    *sfd = (bmc_sfd){.face = face};
    if (!bmc_sfd_recognize(text))
        return bmc_pixel_face_fault(face, 1, "sfd-syntax",
                                    "the file does not start with SplineFontDB; give a file that "
                                    "FontForge saved");
    parser p = {.sfd = sfd, .face = face, .cursor = bmc_cursor_of(text)};
    BMC_TRY(read_lines(&p));
    BMC_TRY(sort_characters(sfd));
    if (sfd->strikes.count == 0)
        return bmc_pixel_face_fault(face, 0, "pixel-font-empty",
                                    "the file has no bitmap strikes; add one in FontForge, under "
                                    "Element > Bitmap Strikes Available");
    bmc_pixel_face_note_unbuilt(face, p.outlines, "the outlines of glyphs",
                                "--trace makes outlines from the pixels");
    bmc_pixel_face_note_unbuilt(face, p.lookups, "lookups, such as kerning and ligatures,",
                                "add them to the font with fontTools");
    bmc_pixel_face_note_unbuilt(face, p.variations, "variation sequences",
                                "add them to the font with fontTools");
    bmc_pixel_face_note_unbuilt(face, p.translations, "names in languages other than US English",
                                "add them to the font with fontTools");
    bmc_pixel_face_note_unbuilt(face, p.repeated_sizes, "further strikes of one size",
                                "remove the strike that you do not want");
    return BMC_OK;
}
