#include <string.h>

#include "input/text_file.h"
#include "model/sequence.h"
#include "support/text.h"

typedef struct reference {
    uint16_t name_start;
    uint32_t points[2]; /* the second may be 0 */
} reference;

#include "input/site/character_references.inc"
#include "input/site/site.h"

enum { LONGEST_NAME = 32, ANY_NUMBER = INT32_MAX };

typedef struct cursor {
    const uint8_t *at, *end;
} cursor;

static bool take(cursor *c, char wanted)
{
    bool is_next = c->at < c->end && *c->at == (uint8_t)wanted;
    c->at += is_next;
    return is_next;
}

/* Takes at most `most` digits, and returns how many. A value beyond Unicode stays beyond it. */
static size_t take_digits(cursor *c, int base, size_t most, uint32_t *value)
{
    size_t count = 0;
    for (*value = 0; c->at < c->end && count < most; c->at++, count++) {
        int digit = bmc_hex_digit(*c->at);
        if (digit < 0 || digit >= base)
            break;
        *value = BMC_MIN(*value * (uint32_t)base + (uint32_t)digit, BMC_MAX_CODE_POINT + 1);
    }
    return count;
}

/* A control character becomes a space, so that no escape adds a line. */
static bool write_character(bmc_writer *w, uint32_t character)
{
    if (bmc_is_scalar_value(character))
        bmc_write_utf8(w, BMC_MAX(character, ' '));
    return bmc_is_scalar_value(character);
}

static const reference *find_reference(const uint8_t *name, size_t length)
{
    for (size_t low = 0, high = BMC_COUNT(references); low < high;) {
        size_t middle = (low + high) / 2;
        const char *listed = names + references[middle].name_start;
        int order = strncmp(listed, (const char *)name, length);
        if (order == 0 && !listed[length])
            return &references[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

/* The longest name wins, so "&notin;" is not "&not" and "in;". */
static bool decode_name(bmc_writer *w, cursor *c)
{
    cursor ahead = *c;
    while (ahead.at < ahead.end && ahead.at - c->at < LONGEST_NAME &&
           (bmc_ascii_is_letter(*ahead.at) || bmc_ascii_is_digit(*ahead.at)))
        ahead.at++;
    take(&ahead, ';');
    for (size_t length = (size_t)(ahead.at - c->at); length > 1; length--) {
        const reference *found = find_reference(c->at, length);
        if (!found)
            continue;
        c->at += length;
        for (size_t i = 0; i < BMC_COUNT(found->points) && found->points[i]; i++)
            write_character(w, found->points[i]);
        return true;
    }
    return false;
}

/* https://html.spec.whatwg.org/multipage/parsing.html#character-reference-state */
static bool decode_reference(bmc_writer *w, cursor *c)
{
    if (!take(c, '#'))
        return decode_name(w, c);
    uint32_t character;
    if (!take_digits(c, take(c, 'x') || take(c, 'X') ? 16 : 10, ANY_NUMBER, &character))
        return false;
    take(c, ';');
    return write_character(w, bmc_from_windows_1252(character));
}

static bool decode_utf16(bmc_writer *w, cursor *c)
{
    uint32_t first, second;
    if (take_digits(c, 16, 4, &first) != 4)
        return false;
    if (first >> 10 != 0xD800 >> 10)
        return write_character(w, first);
    return take(c, '\\') && (take(c, 'u') || (take(c, '\\') && take(c, 'u'))) &&
           take_digits(c, 16, 4, &second) == 4 && second >> 10 == 0xDC00 >> 10 &&
           write_character(w, 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF)));
}

/* The backslash may be doubled, as it is in JSON that stands within a script's string. */
static bool decode_backslash(bmc_writer *w, cursor *c)
{
    uint32_t character;
    take(c, '\\');
    if (take(c, 'U'))
        return take_digits(c, 16, 8, &character) == 8 && write_character(w, character);
    if (take(c, 'x'))
        return take_digits(c, 16, 2, &character) == 2 && write_character(w, character);
    if (!take(c, 'u')) {
        bool is_css = take_digits(c, 16, 6, &character) > 1;
        take(c, ' ');
        return is_css && write_character(w, character);
    }
    if (!take(c, '{'))
        return decode_utf16(w, c);
    return take_digits(c, 16, ANY_NUMBER, &character) && take(c, '}') &&
           write_character(w, character);
}

/* `decode` gets what follows each `mark`. If that is no escape, it writes nothing and says so. */
static void decode_each(bmc_writer *w, bmc_bytes text, char mark,
                        bool (*decode)(bmc_writer *, cursor *))
{
    if (text.size == 0)
        return;
    cursor c = {text.data, text.data + text.size};
    for (const uint8_t *found; (found = memchr(c.at, mark, (size_t)(c.end - c.at)));) {
        bmc_write_bytes(w, c.at, (size_t)(found - c.at));
        c.at = found + 1;
        if (!decode(w, &c)) {
            c.at = found + 1;
            bmc_write_u8(w, (uint8_t)mark);
        }
    }
    bmc_write_bytes(w, c.at, (size_t)(c.end - c.at));
}

void bmc_decode_references(bmc_writer *w, bmc_bytes text)
{
    decode_each(w, text, '&', decode_reference);
}

void bmc_decode_backslashes(bmc_writer *w, bmc_bytes text)
{
    decode_each(w, text, '\\', decode_backslash);
}
