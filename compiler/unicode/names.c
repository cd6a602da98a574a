#include <string.h>

#include "support/text.h"
#include "unicode/emoji.h"

static bool is_silent(uint32_t c)
{
    bool is_combining_accent = c >= 0x300 && c <= 0x36F;
    return c == '\'' || c == 0x2019 || is_combining_accent;
}

static bool parts_words(uint32_t c)
{
    bool is_dash_or_quote = c >= 0x2010 && c <= 0x201F;
    return c < 0x80 || c == 0xA0 || is_dash_or_quote;
}

/* A small letter or a digit, or 0. Of Latin-1, CLDR's English names use only a few letters. */
static char plain_letter(uint32_t c)
{
    static const char accented[] = "\xE3\xE5\xE7\xE9\xED\xF1\xF4\xFC";
    static const char plain[] = "aaceinou";
    if (c < 0x80 && (bmc_ascii_is_letter((int)c) || bmc_ascii_is_digit((int)c)))
        return bmc_ascii_lower((char)c);
    for (size_t i = 0; plain[i]; i++)
        if ((c | 0x20) == (uint8_t)accented[i])
            return plain[i];
    return '\0';
}

/* False for text that is too long, or has a character that no name has. */
static bool make_plain(const char *text, size_t size, bmc_emoji_words *plain)
{
    size_t length = 0;
    bool starts_word = false;
    for (const char *end = text + size; text < end;) {
        uint32_t c;
        if (!bmc_utf8_next(&text, end, &c))
            return false;
        const char letter[] = {plain_letter(c), '\0'};
        const char *piece = c == '#' ? "number-sign" : c == '*' ? "asterisk" : letter;
        if (*piece) {
            if (length + 1 + strlen(piece) >= sizeof plain->text)
                return false;
            if (starts_word && length)
                plain->text[length++] = '-';
            length = (size_t)(stpcpy(plain->text + length, piece) - plain->text);
            starts_word = false;
        } else if (!is_silent(c)) {
            if (!parts_words(c))
                return false;
            starts_word = true;
        }
    }
    plain->text[length] = '\0';
    return true;
}

bmc_emoji_words bmc_emoji_plain_name(uint32_t emoji)
{
    bmc_emoji_words plain = {""};
    make_plain(bmc_emoji_name(emoji), strlen(bmc_emoji_name(emoji)), &plain);
    return plain;
}

static int compare_without_hyphens(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += *a == '-';
        b += *b == '-';
        if (*a != *b || !*a)
            return bmc_compare(*a, *b);
    }
}

/* Names that earlier versions of CLDR gave, or that Fluent gives, and which art still bears. */
static uint32_t find_other_name(const char *plain)
{
    static const struct {
        char name[20];
        uint32_t points[2];
    } others[] = {{"dizzy-face", {0x1F635}},       {"flag-turkey", {0x1F1F9, 0x1F1F7}},
                  {"hugging-face", {0x1F917}},     {"keycap-hashtag", {'#', BMC_KEYCAP}},
                  {"knocked-out-face", {0x1F635}}, {"pouting-face", {0x1F621}}};
    for (size_t i = 0; i < BMC_COUNT(others); i++)
        if (compare_without_hyphens(others[i].name, plain) == 0)
            return bmc_emoji_find((bmc_sequence){others[i].points, others[i].points[1] ? 2 : 1});
    return BMC_NONE;
}

static uint32_t find_plain(const char *plain)
{
    for (uint32_t low = 0, high = bmc_emoji_count(); low < high;) {
        uint32_t middle = (low + high) / 2;
        uint32_t emoji = bmc_emoji_in_name_order(middle);
        int order = compare_without_hyphens(bmc_emoji_plain_name(emoji).text, plain);
        if (order == 0)
            return emoji;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return find_other_name(plain);
}

static uint32_t find_with_and_as_ampersand(bmc_emoji_words plain)
{
    for (char *word; (word = strstr(plain.text, "-and-"));)
        memmove(word, word + 4, strlen(word + 4) + 1);
    return find_plain(plain.text);
}

/* The tone follows the first character. */
static uint32_t in_tone(uint32_t emoji, uint32_t tone)
{
    bmc_sequence untoned = bmc_emoji_sequence(emoji);
    bmc_sequence_buffer toned = {{untoned.points[0], tone}, untoned.length + 1};
    memcpy(toned.points + 2, untoned.points + 1, (untoned.length - 1) * sizeof(uint32_t));
    return bmc_emoji_find(bmc_sequence_of(&toned));
}

static uint32_t find_with_short_tone(const bmc_emoji_words *plain)
{
    static const char endings[][16] = {"-default", "-light",       "-medium-light",
                                       "-medium",  "-medium-dark", "-dark"};
    size_t length = strlen(plain->text);
    for (uint32_t i = 0; i < BMC_COUNT(endings); i++) {
        size_t ending = strlen(endings[i]);
        if (length <= ending || strcmp(plain->text + length - ending, endings[i]) != 0)
            continue;
        bmc_emoji_words rest = *plain;
        rest.text[length - ending] = '\0';
        uint32_t emoji = find_plain(rest.text);
        if (emoji != BMC_NONE)
            return i == 0 ? emoji : in_tone(emoji, BMC_FIRST_SKIN_TONE + i - 1);
    }
    return BMC_NONE;
}

uint32_t bmc_emoji_find_name(const char *text, size_t size)
{
    bmc_emoji_words plain;
    if (!make_plain(text, size, &plain))
        return BMC_NONE;
    uint32_t emoji = find_plain(plain.text);
    if (emoji == BMC_NONE)
        emoji = find_with_and_as_ampersand(plain);
    return emoji == BMC_NONE ? find_with_short_tone(&plain) : emoji;
}
