/* Steps through the lines and words of BDF, SFD and hex text, which needs no closing NUL. Lines end
 * in LF, CRLF or CR. Inline, since a large font has over a million lines. */
#ifndef BMC_INPUT_PIXEL_LINE_CURSOR_H
#define BMC_INPUT_PIXEL_LINE_CURSOR_H

#include "support/text.h"

typedef struct bmc_cursor {
    const uint8_t *at, *end;
    uint32_t line;
} bmc_cursor;

static inline bmc_cursor bmc_cursor_of(bmc_bytes text)
{
    return (bmc_cursor){text.data, text.data + text.size, 1};
}

static inline bool bmc_cursor_at_line_end(const bmc_cursor *c)
{
    return c->at == c->end || *c->at == '\n' || *c->at == '\r';
}

/* Control characters count as blank, for the sake of DOS's end-of-file mark and NUL padding. So
 * does the no-break space, which text copied from a web page has. */
static inline void bmc_cursor_skip_blanks(bmc_cursor *c)
{
    while (!bmc_cursor_at_line_end(c)) {
        if (*c->at <= ' ')
            c->at++;
        else if (*c->at == 0xC2 && c->end - c->at > 1 && c->at[1] == 0xA0)
            c->at += 2;
        else
            break;
    }
}

/* Skips blanks, and tells whether that was all the line had left. */
static inline bool bmc_cursor_line_is_done(bmc_cursor *c)
{
    bmc_cursor_skip_blanks(c);
    return bmc_cursor_at_line_end(c);
}

static inline bmc_bytes bmc_cursor_rest_of_line(bmc_cursor *c)
{
    const uint8_t *start = c->at;
    while (!bmc_cursor_at_line_end(c))
        c->at++;
    return (bmc_bytes){start, (size_t)(c->at - start)};
}

/* Moves from the end of a line, or its blanks, to the next word. False when there is none. */
static inline bool bmc_cursor_find_word(bmc_cursor *c)
{
    while (bmc_cursor_line_is_done(c)) {
        if (c->at == c->end)
            return false;
        if (*c->at++ == '\r' && c->at < c->end && *c->at == '\n')
            c->at++;
        c->line += c->at < c->end;
    }
    return true;
}

/* Printable ASCII, up to a blank. */
static inline bmc_bytes bmc_cursor_word(bmc_cursor *c)
{
    const uint8_t *start = c->at;
    const uint8_t *at = start;
    while (at < c->end && (uint8_t)(*at - '!') <= '~' - '!')
        at++;
    c->at = at;
    return (bmc_bytes){start, (size_t)(at - start)};
}

/* The value of a hex digit, or above 0xFF. A table, as branches on pixel data are unpredictable. */
static inline unsigned bmc_nibble(uint8_t c)
{
    static const uint16_t marked[256] = {['0'] = 0x100, 0x101, 0x102, 0x103, 0x104,         0x105,
                                         0x106,         0x107, 0x108, 0x109, ['A'] = 0x10A, 0x10B,
                                         0x10C,         0x10D, 0x10E, 0x10F, ['a'] = 0x10A, 0x10B,
                                         0x10C,         0x10D, 0x10E, 0x10F};
    return marked[c] ^ 0x100u;
}

static inline bmc_bytes bmc_cursor_hex_digits(bmc_cursor *c)
{
    const uint8_t *start = c->at;
    const uint8_t *at = start;
    while (at < c->end && bmc_nibble(*at) <= 0xF)
        at++;
    c->at = at;
    return (bmc_bytes){start, (size_t)(at - start)};
}

/* Decimal or 0x, where the line has a word left. Some editors write fractions, which are dropped,
 * as FreeType drops them. */
static inline bool bmc_cursor_number(bmc_cursor *c, int32_t limit, int32_t *number)
{
    bool negative = *c->at == '-';
    c->at += negative || *c->at == '+';
    unsigned base = 10;
    if (c->end - c->at > 2 && c->at[0] == '0' && (c->at[1] | 0x20) == 'x') {
        c->at += 2;
        base = 16;
    }
    const uint8_t *digits = c->at;
    int64_t value = 0;
    while (c->at < c->end && bmc_nibble(*c->at) < base && value <= limit)
        value = value * base + bmc_nibble(*c->at++);
    if (c->at == digits || value > limit)
        return false;
    if (c->at < c->end && *c->at == '.')
        for (c->at++; c->at < c->end && bmc_ascii_is_digit(*c->at);)
            c->at++;
    *number = (int32_t)(negative ? -value : value);
    return bmc_cursor_word(c).size == 0;
}

/* Reads up to `most` numbers within ±`limit` from the line, and returns how many it had. */
static inline size_t bmc_cursor_numbers(bmc_cursor *c, int32_t limit, int32_t *values, size_t most)
{
    size_t count = 0;
    while (count < most && !bmc_cursor_line_is_done(c) &&
           bmc_cursor_number(c, limit, &values[count]))
        count++;
    return count;
}

/* Makes `size` bytes from twice as many digits, and tells whether all were digits. */
static inline bool bmc_decode_hex(const uint8_t *digits, uint8_t *bytes, size_t size)
{
    unsigned seen = 0;
    for (size_t i = 0; i < size; i++) {
        unsigned value = bmc_nibble(digits[2 * i]) << 4 | bmc_nibble(digits[2 * i + 1]);
        bytes[i] = (uint8_t)value;
        seen |= value;
    }
    return seen <= 0xFF;
}

#endif
