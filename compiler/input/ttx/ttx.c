#include "input/ttx/ttx.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "input/ttx/encodings.h"
#include "support/text.h"

bool bmc_ttx_check(bmc_ttx *ttx, bmc_status status)
{
    if (status != BMC_ERR_INPUT && ttx->failure == BMC_OK)
        ttx->failure = status;
    return status == BMC_OK;
}

bmc_bytes bmc_ttx_keep(bmc_ttx *ttx, bmc_writer *w)
{
    bmc_bytes kept = {0};
    return bmc_ttx_check(ttx, bmc_writer_finish(w, &ttx->arena, &kept)) ? kept : (bmc_bytes){0};
}

void bmc_ttx_decline(bmc_ttx_obstacle *obstacle, const bmc_xml_node *node, const char *what)
{
    if (!obstacle->what)
        *obstacle = (bmc_ttx_obstacle){what, bmc_xml_place(node)};
}

bmc_xml_node *bmc_ttx_optional(bmc_ttx *ttx, bmc_xml_node *parent, const char *name)
{
    bmc_xml_node *child = bmc_xml_first(parent, name);
    for (bmc_xml_node *again = bmc_xml_next(child); again; again = bmc_xml_next(again)) {
        bmc_ttx_fault(ttx, again, "xml-repeated", "<%s> is already given on line %u; remove one",
                      again->name, child->line);
        bmc_xml_dismiss(again);
    }
    return child;
}

bmc_xml_node *bmc_ttx_required(bmc_ttx *ttx, bmc_xml_node *parent, const char *name)
{
    bmc_xml_node *child = bmc_ttx_optional(ttx, parent, name);
    if (parent && !child)
        bmc_ttx_fault(ttx, parent, "xml-missing", "<%s> lacks <%s>; add it", parent->name, name);
    return child;
}

const char *bmc_ttx_text(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    const char *text = bmc_xml_get(node, attribute);
    if (node && !text)
        bmc_ttx_fault(ttx, node, "xml-missing", "<%s> lacks the attribute \"%s\"; add it",
                      node->name, attribute);
    return text;
}

static bool parse_decimal(const char *text, double *value)
{
    enum { LONGEST = 40 }; /* the reader drops digits beyond that */
    bmc_reader r = bmc_reader_of((bmc_bytes){(const uint8_t *)text, strlen(text)});
    return r.size <= LONGEST && !strchr(text, ',') && bmc_read_decimal(&r, value) &&
           strspn(text + r.position, " \t") == bmc_reader_left(&r);
}

static bool parse_number(const char *text, double *value)
{
    /* Python 2 ended long integers with an L. */
    char shortened[32];
    size_t length = strlen(text);
    if (length > 1 && length < sizeof shortened && text[length - 1] == 'L') {
        memcpy(shortened, text, length - 1);
        shortened[length - 1] = '\0';
        text = shortened;
    }
    int64_t integer;
    if (!bmc_text_to_integer(text, &integer))
        return parse_decimal(text, value);
    *value = (double)integer;
    return true;
}

/* A scale of 0 asks for a whole number. */
int64_t bmc_ttx_scaled(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, int32_t scale,
                       int64_t lowest, int64_t highest)
{
    const char *text = bmc_ttx_text(ttx, node, attribute);
    if (!text)
        return BMC_MAX(lowest, 0);
    double value = 0;
    bool is_number = parse_number(text, &value);
    double rounded = floor(value * BMC_MAX(scale, 1) + 0.5);
    bool in_range = rounded >= (double)lowest && rounded <= (double)highest;
    if (is_number && in_range && (scale || rounded == value))
        return (int64_t)rounded;
    const char *fault = !is_number ? "not a number" : in_range ? "a fraction" : "out of range";
    bmc_ttx_fault(ttx, node, "xml-value",
                  "<%s %s=\"%.64s\"> is %s; give a%s number from %" PRId64 " to %" PRId64,
                  node->name, attribute, text, fault, scale ? "" : " whole",
                  lowest / BMC_MAX(scale, 1), highest / BMC_MAX(scale, 1));
    return BMC_MAX(lowest, 0);
}

int64_t bmc_ttx_integer(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, int64_t lowest,
                        int64_t highest)
{
    return bmc_ttx_scaled(ttx, node, attribute, 0, lowest, highest);
}

bool bmc_ttx_flag(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    const char *text = bmc_xml_get(node, attribute);
    if (!text || bmc_text_equal_folded(text, "False"))
        return false;
    return bmc_text_equal_folded(text, "True") || bmc_ttx_integer(ttx, node, attribute, 0, 1);
}

/* Steps past one character of a Python string. */
static uint32_t next_escaped(const char **text, const char *end)
{
    static const char letters[] = "tnr\\'\"", meanings[] = "\t\n\r\\'\"";
    const char *at = *text;
    const char *letter = at[0] == '\\' && at[1] ? strchr(letters, at[1]) : NULL;
    if (letter) {
        *text += 2;
        return (uint8_t)meanings[letter - letters];
    }
    if (at[0] == '\\' && bmc_ascii_lower(at[1]) == 'x' && bmc_hex_digit(at[2]) >= 0 &&
        bmc_hex_digit(at[3]) >= 0) {
        *text += 4;
        return (uint32_t)(bmc_hex_digit(at[2]) * 16 + bmc_hex_digit(at[3]));
    }
    uint32_t value = 0;
    if (at[0] == '\\' && at[1] >= '0' && at[1] <= '7') {
        for (++*text; *text < at + 4 && **text >= '0' && **text <= '7'; ++*text)
            value = value * 8 + (uint32_t)(**text - '0');
        return value;
    }
    bmc_utf8_next(text, end, &value);
    return value;
}

uint32_t bmc_ttx_tag(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    const char *text = bmc_ttx_text(ttx, node, attribute);
    if (!text)
        return 0;
    const char *at = text, *end = text + strlen(text);
    uint32_t tag = 0, widest = 0;
    for (int i = 0; i < 4; i++) {
        uint32_t character = at < end ? next_escaped(&at, end) : ' ';
        widest = BMC_MAX(widest, character);
        tag = tag << 8 | (character & 0xFF);
    }
    if (at < end || widest > 0xFF)
        bmc_ttx_fault(ttx, node, "xml-value",
                      "<%s %s=\"%.64s\"> is not a tag; give up to four ASCII characters",
                      node->name, attribute, text);
    return tag;
}

int bmc_ttx_name_number(const char *name, const char *prefix)
{
    if (!bmc_text_starts_folded(name, prefix))
        return -1;
    name += strlen(prefix);
    size_t digits = strspn(name, "0123456789");
    int64_t number;
    return digits <= 5 && !name[digits] && bmc_text_to_integer(name, &number) ? (int)number : -1;
}

bool bmc_ttx_hex(bmc_ttx *ttx, const bmc_xml_node *node, bmc_bytes text, bmc_writer *into)
{
    bmc_hex_decoder decoder = {0};
    if (bmc_hex_decode(&decoder, text, into) == text.size && !decoder.odd)
        return true;
    bmc_ttx_fault(ttx, node, "xml-hex", "<%s> is not hexadecimal; write each byte as two digits",
                  node->name);
    return false;
}

/* fontTools calls a glyph that has no name "glyph" and its ID. */
static uint32_t find_numbered(const bmc_font *font, const char *name, size_t length)
{
    char copy[16] = "";
    if (length < sizeof copy)
        memcpy(copy, name, length);
    int id = bmc_ttx_name_number(copy, "glyph");
    return id >= 0 && (uint32_t)id < font->fixed_glyphs ? (uint32_t)id : BMC_NONE;
}

uint32_t bmc_ttx_find_glyph(bmc_ttx *ttx, bmc_place place, const char *name, size_t length)
{
    const bmc_map *names = &ttx->font->glyph_by_name;
    uint32_t glyph = bmc_map_find(names, name, length);
    if (glyph != BMC_NONE)
        return glyph;
    for (; length && bmc_ascii_is_space(name[0]); length--)
        name++;
    while (length && bmc_ascii_is_space(name[length - 1]))
        length--;
    glyph = bmc_map_find(names, name, length);
    if (glyph == BMC_NONE)
        glyph = find_numbered(ttx->font, name, length);
    if (glyph == BMC_NONE && ttx->failure == BMC_OK)
        bmc_log_add(&ttx->run->log, BMC_ERROR, place, "glyph-unknown",
                    "no glyph is named \"%.*s\"; correct the name or add it to <GlyphOrder>",
                    (int)BMC_MIN(length, 256), name);
    return glyph;
}

uint32_t bmc_ttx_glyph(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    const char *name = bmc_ttx_text(ttx, node, attribute);
    return name ? bmc_ttx_find_glyph(ttx, bmc_xml_place(node), name, strlen(name)) : BMC_NONE;
}
