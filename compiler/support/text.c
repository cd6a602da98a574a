#include "support/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "support/limits.h"

bool bmc_text_starts_folded(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (bmc_ascii_lower(*text) != bmc_ascii_lower(*prefix))
            return false;
    return true;
}

bool bmc_text_equal_folded(const char *a, const char *b)
{
    return bmc_text_starts_folded(a, b) && a[strlen(b)] == '\0';
}

bool bmc_text_to_integer(const char *text, int64_t *value)
{
    while (bmc_ascii_is_space(*text))
        text++;
    bool negative = *text == '-';
    text += negative || *text == '+';
    int base = bmc_text_starts_folded(text, "0x") ? 16 : 10;
    text += base == 16 ? 2 : 0;
    const char *first = text;
    int64_t magnitude = 0;
    for (int digit; (digit = bmc_hex_digit(*text)) >= 0 && digit < base; text++) {
        if (magnitude > (INT64_MAX - digit) / base)
            return false;
        magnitude = magnitude * base + digit;
    }
    if (text == first)
        return false;
    while (bmc_ascii_is_space(*text))
        text++;
    *value = negative ? -magnitude : magnitude;
    return *text == '\0';
}

int bmc_text_choose(const char *word, const char *const *choices, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (choices[i] && bmc_text_equal_folded(word, choices[i]))
            return (int)i;
    return -1;
}

enum { LONGEST_WORD = 40 };

/* Edits needed, counting a swap of neighbours as one. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j) {
                bool same = bmc_ascii_lower(a[i - 1]) == bmc_ascii_lower(b[j - 1]);
                best = BMC_MIN(cost[i - 1][j], cost[i][j - 1]) + 1u;
                best = BMC_MIN(best, cost[i - 1][j - 1] + (same ? 0u : 1u));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = BMC_MIN(best, cost[i - 2][j - 2] + 1u);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_length][b_length];
}

const char *bmc_text_suggest(const char *word, const char *const *choices, size_t count)
{
    size_t length = strlen(word);
    size_t nearest = length / 3 + 2;
    const char *suggestion = NULL;
    for (size_t i = 0; i < count && length <= LONGEST_WORD; i++) {
        if (!choices[i] || strlen(choices[i]) > LONGEST_WORD)
            continue;
        size_t distance = edit_distance(word, length, choices[i], strlen(choices[i]));
        if (distance < nearest) {
            nearest = distance;
            suggestion = choices[i];
        }
    }
    return suggestion;
}

bool bmc_utf8_next(const char **text, const char *end, uint32_t *code_point)
{
    static const uint32_t lowest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *p = (const uint8_t *)(*text)++;
    *code_point = p[0];
    if (p[0] < 0x80)
        return true;
    int following = (p[0] >= 0xC0) + (p[0] >= 0xE0) + (p[0] >= 0xF0);
    if (following == 0 || p[0] >= 0xF8 || end - *text < following)
        return false;
    uint32_t value = p[0] & (0x3Fu >> following);
    for (int i = 1; i <= following; i++) {
        if ((p[i] & 0xC0) != 0x80)
            return false;
        value = value << 6 | (p[i] & 0x3Fu);
    }
    if (value < lowest[following] || value > BMC_MAX_CODE_POINT || value >> 11 == 0xD800 >> 11)
        return false;
    *text += following;
    *code_point = value;
    return true;
}

void bmc_write_utf8(bmc_writer *w, uint32_t code_point)
{
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    int following = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    bmc_write_u8(w, leads[following] | code_point >> (6 * following));
    while (following-- > 0)
        bmc_write_u8(w, 0x80 | (code_point >> (6 * following) & 0x3F));
}

bmc_number_text bmc_grouped(uint64_t number)
{
    char digits[24];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, number);
    bmc_number_text grouped = {""};
    char *next = grouped.text;
    for (int i = 0; i < count; i++) {
        if (i && (count - i) % 3 == 0)
            *next++ = ',';
        *next++ = digits[i];
    }
    return grouped;
}

void bmc_write_printable(bmc_writer *w, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t c;
        bool printable = bmc_utf8_next(&text, end, &c) && c >= 0x20 && (c < 0x7F || c >= 0xA0);
        bmc_write_utf8(w, printable ? c : 0xFFFD);
    }
}

bool bmc_bytes_contain(bmc_bytes whole, const char *part, size_t size)
{
    for (size_t at = 0; at + size <= whole.size; at++) {
        const uint8_t *first = memchr(whole.data + at, *part, whole.size - size - at + 1);
        if (!first)
            return false;
        if (!memcmp(first, part, size))
            return true;
        at = (size_t)(first - whole.data);
    }
    return false;
}
