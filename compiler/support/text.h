/* ASCII and UTF-8 helpers that do not depend on the locale. */
#ifndef BMC_SUPPORT_TEXT_H
#define BMC_SUPPORT_TEXT_H

#include "support/reader.h"
#include "support/writer.h"

static inline char bmc_ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline bool bmc_ascii_is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool bmc_ascii_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool bmc_ascii_is_letter(int c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* 0 to 15, or -1. */
static inline int bmc_hex_digit(int c)
{
    if (bmc_ascii_is_digit(c))
        return c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

/* These two ignore ASCII letter case. */
bool bmc_text_equal_folded(const char *a, const char *b);
bool bmc_text_starts_folded(const char *text, const char *prefix);

/* Whether `part`, which is not empty, stands anywhere in `whole`. */
bool bmc_bytes_contain(bmc_bytes whole, const char *part, size_t size);

/* The whole text as a decimal or 0x number, with an optional sign and surrounding space. */
bool bmc_text_to_integer(const char *text, int64_t *value);

/* The index of `word` among `choices`, ignoring letter case, or -1. NULL choices are skipped. */
int bmc_text_choose(const char *word, const char *const *choices, size_t count);

/* The choice that `word` is probably a misspelling of, or NULL. */
const char *bmc_text_suggest(const char *word, const char *const *choices, size_t count);

/* Decodes the character at *text and steps past it. Steps one byte and fails on bad UTF-8. */
bool bmc_utf8_next(const char **text, const char *end, uint32_t *code_point);
void bmc_write_utf8(bmc_writer *w, uint32_t code_point);

typedef struct bmc_number_text {
    char text[32];
} bmc_number_text;

/* "1,234,567". */
bmc_number_text bmc_grouped(uint64_t number);

/* Text from a font, with U+FFFD for control characters and bad UTF-8. */
void bmc_write_printable(bmc_writer *w, const char *text);

/* decimal.c: decimal numbers as SVG, PDF and TTX write them, whatever the locale. Reads a number
 * such as "-1.5e2", after any spaces and commas. False when there is none. */
bool bmc_read_decimal(bmc_reader *text, double *value);

/* base64.c: Base64, as in data: links (RFC 4648, section 4). */
void bmc_write_base64(bmc_writer *w, bmc_bytes bytes);

/* Appends the bytes that `text` stands for. Passes over space and escapes such as %0A. */
void bmc_write_from_base64(bmc_writer *w, bmc_bytes text);

#endif
