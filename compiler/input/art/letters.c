/* https://github.com/adobe-type-tools/agl-specification
 * https://unifiedfontobject.org/versions/ufo3/conventions/#common-user-name-to-file-name-algorithm
 */
#include "input/art/name.h"
#include "input/existing/character_names.h"
#include "support/map.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/emoji.h"

#include <string.h>

enum { LONGEST_NAME = 63 };

/* A name of Adobe's list, or the character itself. BMC_NONE for anything else. */
static uint32_t find_character(const char *name, size_t length)
{
    const char *rest = name;
    uint32_t character;
    if (length && bmc_utf8_next(&rest, name + length, &character) && rest == name + length)
        return character > ' ' ? character : BMC_NONE;
    return bmc_character_named(name, length);
}

/* A ligature's name joins those of its letters with underscores. */
static bool parse_glyph_name(const char *name, bmc_sequence_buffer *text)
{
    for (text->length = 0; text->length < BMC_MAX_SEQUENCE; name++) {
        size_t length = strcspn(name, "_");
        uint32_t character = find_character(name, length);
        /* 1_2.png is more likely a count than a ligature. */
        if (character == BMC_NONE || (length == 1 && text->length && bmc_ascii_is_digit(*name)))
            return false;
        text->points[text->length++] = character;
        name += length;
        if (!*name)
            return true;
    }
    return false;
}

/* UFO puts an underscore after each capital, for file systems that ignore letter case. */
static bool parse_stem(const char *plain, bmc_sequence_buffer *text)
{
    const char *stem = bmc_path_name(plain);
    size_t length = (size_t)(bmc_path_extension(stem) - stem), kept = 0;
    if (length > LONGEST_NAME)
        return false;
    char as_written[LONGEST_NAME + 1] = "", from_ufo[LONGEST_NAME + 1] = "";
    memcpy(as_written, stem, length);
    for (size_t i = 0; i < length; i++)
        if (stem[i] != '_' || i == 0 || stem[i - 1] < 'A' || stem[i - 1] > 'Z')
            from_ufo[kept++] = stem[i];
    return parse_glyph_name(from_ufo, text) || parse_glyph_name(as_written, text);
}

static bool is_hexadecimal(const char *plain)
{
    bmc_sequence_buffer text;
    return bmc_art_name_parse(plain, &text) == BMC_NAME_SEQUENCE;
}

bool bmc_letter_name_parse(bmc_letter_names names, const char *plain, bmc_sequence_buffer *text)
{
    if (names == BMC_NO_LETTERS || !parse_stem(plain, text))
        return false;
    return names == BMC_ALL_LETTERS || (text->length == 1 && bmc_is_keycap_base(text->points[0]) &&
                                        bmc_ascii_is_letter(*bmc_path_name(plain)));
}

typedef struct census {
    size_t capitals, small_letters, digit_names, glyph_names, other_words;
} census;

static void count_name(census *c, const char *plain)
{
    bmc_sequence_buffer text;
    if (is_hexadecimal(plain))
        return;
    if (!parse_stem(plain, &text)) {
        c->other_words += bmc_art_name_find_emoji(plain).length == 0;
        return;
    }
    uint32_t first = text.length == 1 ? text.points[0] : 0;
    bool is_spelled_out = bmc_ascii_is_letter(*bmc_path_name(plain));
    c->glyph_names++;
    c->capitals += first >= 'A' && first <= 'Z';
    c->small_letters += (first >= 'a' && first <= 'z') ||
                        (first > 0x7F && !is_spelled_out && !bmc_art_name_find_emoji(plain).length);
    c->digit_names += first >= '0' && first <= '9' && is_spelled_out;
}

/* An icon set may have x.png, or even the whole alphabet, but most of its names are other words. */
bmc_status bmc_letter_names_judge(bmc_arena *arena, const bmc_strings *paths,
                                  bmc_letter_names *names)
{
    census c = {0};
    for (size_t i = 0; i < paths->count; i++) {
        bmc_name_marks marks;
        if (!bmc_art_has_image_extension(paths->items[i]) || is_hexadecimal(paths->items[i]))
            continue;
        BMC_TRY(bmc_name_marks_read(arena, paths->items[i], &marks));
        count_name(&c, marks.plain);
    }
    if (4 * c.other_words > c.glyph_names)
        *names = BMC_NO_LETTERS;
    else if (c.capitals || c.small_letters > 1)
        *names = BMC_ALL_LETTERS;
    else
        *names = c.digit_names ? BMC_DIGIT_NAMES : BMC_NO_LETTERS;
    return BMC_OK;
}
