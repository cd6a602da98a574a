#include <string.h>

#include "input/art/name.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/emoji.h"

#define SEPARATORS "-_ .@("

/* Returns where the pattern ends in the text, or NULL. In a pattern, '_' is any separator, and '#'
 * a number. The first number goes to *number, which starts as 0. */
static const char *match(const char *pattern, const char *text, uint32_t *number)
{
    for (; *pattern; pattern++) {
        size_t digits = *pattern == '#' ? strspn(text, "0123456789") : 0;
        if (!digits && !(*pattern == '_' ? *text && strchr(SEPARATORS, *text)
                                         : *pattern != '#' && *pattern == bmc_ascii_lower(*text)))
            return NULL;
        for (size_t i = 0, is_first = !*number; is_first && i < BMC_MIN(digits, 5); i++)
            *number = *number * 10 + (uint32_t)(text[i] - '0');
        text += BMC_MAX(digits, 1);
    }
    return text;
}

/* A bare number may be a code point too, as in 66-69 for "fi", or part of a word, as in star-2.
 * After an emoji's code points it is a mark unless it could go on with the emoji. After other
 * names, it must be one of the usual sizes. */
static bool is_mark(const char *head, const char *digits, uint32_t number)
{
    static const char *const usual[] = {"16",  "24",  "32",  "48",  "64",  "72",  "96",
                                        "128", "136", "160", "192", "256", "512", "1024"};
    bmc_sequence_buffer named, last;
    size_t length = strlen(digits);
    bool is_usual = bmc_text_choose(digits, usual, BMC_COUNT(usual)) >= 0;
    if (length > 4 || (length == 4 && digits[0] == '0'))
        return false;
    if (bmc_art_name_parse(head, &named) != BMC_NAME_SEQUENCE)
        return is_usual && (number > 99 || !bmc_art_name_parse_flag(head, &named)); /* FR-64 */
    uint32_t before = named.points[named.length - 1];
    if (before == BMC_ZERO_WIDTH_JOINER)
        return false;
    if (bmc_emoji_find_ignoring_joiners(bmc_sequence_of(&named)) == BMC_NONE)
        return is_usual && length < 4 && (before > 0xFFF || strchr("0uU", head[0]));
    return length < 4 ||
           (!bmc_sequence_parse(digits, length, &last) && !bmc_is_invisible(last.points[0]) &&
            bmc_emoji_find(bmc_sequence_of(&last)) == BMC_NONE);
}

/* Cuts one mark off the end of `stem`. Returns whether there was one. */
static bool cut_mark(char *stem, bool is_hexadecimal, bmc_name_marks *marks)
{
    static const char *const sizes[] = {"_#x", "_#.#x", "_#x-#", "_#x#",  "_#\xC3\x97#", "_#px",
                                        "_#w", "_#h",   "_#ppi", "_#dpi", ".png",        ".svg"};
    static const char *const copies[] = {"_copy", "_copy_#", " - copy",   "(#)",
                                         " (#)",  " (copy)", " (copy #)", "_artboard_#"};
    for (char *at = stem; *at && (at = strpbrk(at + 1, SEPARATORS));) {
        for (size_t i = 0; i < BMC_COUNT(sizes) + BMC_COUNT(copies) && !is_hexadecimal; i++) {
            uint32_t number = 0;
            bool is_size = i < BMC_COUNT(sizes);
            const char *end = match(is_size ? sizes[i] : copies[i - BMC_COUNT(sizes)], at, &number);
            if (end && !*end) {
                marks->size = BMC_MAX(marks->size, is_size ? number : 0);
                marks->is_copy |= !is_size;
                *at = '\0';
                return true;
            }
        }
        uint32_t number = 0;
        const char *end = match("_#", at, &number);
        if (!end || *end)
            continue;
        char separator = *at;
        *at = '\0';
        if (is_mark(stem, at + 1, number)) {
            bool is_count = number < 10 || at[1] == '0';
            marks->size = BMC_MAX(marks->size, is_count ? 0 : number);
            marks->is_copy |= is_count;
            return true;
        }
        *at = separator;
    }
    return false;
}

bmc_status bmc_name_marks_read(bmc_arena *arena, const char *path, bmc_name_marks *marks)
{
    *marks = (bmc_name_marks){.plain = path};
    const char *name = bmc_path_name(path), *extension = bmc_path_extension(name);
    const char *start = match("copy of ", name, &marks->size);
    marks->is_copy = start != NULL;
    uint32_t size = 0;
    if (!start && (start = match("#px-", name, &size))) /* Wikimedia's */
        marks->size = size;
    start = start ? start : name;
    char stem[256] = "";
    if ((size_t)(extension - start) >= sizeof stem)
        return BMC_OK;
    memcpy(stem, start, (size_t)(extension - start));
    bmc_sequence_buffer named;
    bool is_marked = start != name;
    bool is_hexadecimal = bmc_art_name_parse(name, &named) == BMC_NAME_SEQUENCE; /* 0x31_0x32 */
    while (cut_mark(stem, is_hexadecimal, marks))
        is_marked = true;
    if (is_marked)
        marks->plain = bmc_arena_format(arena, "%s%s", stem, extension);
    return marks->plain ? BMC_OK : BMC_ERR_MEMORY;
}
