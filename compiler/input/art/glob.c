#include <string.h>

#include "input/art/list.h"
#include "support/path.h"
#include "support/text.h"

/* fnmatch would do, but its ranges follow the locale. */
static bool set_matches(const char *set, const char *close, char c)
{
    bool negated = *set == '!' || *set == '^';
    for (set += negated; set < close; set++) {
        char first = *set;
        if (set + 2 < close && set[1] == '-')
            set += 2;
        if ((uint8_t)c >= (uint8_t)first && (uint8_t)c <= (uint8_t)*set)
            return !negated;
    }
    return negated;
}

/* The pattern after the element that matches `c`, or NULL. */
static const char *match_one(const char *pattern, const char *end, char c, bool folded)
{
    if (pattern == end)
        return NULL;
    const char *close = *pattern == '[' && end - pattern > 2
                            ? memchr(pattern + 2, ']', (size_t)(end - pattern) - 2)
                            : NULL;
    if (close)
        return set_matches(pattern + 1, close, c) ? close + 1 : NULL;
    bool same = folded ? bmc_ascii_lower(*pattern) == bmc_ascii_lower(c) : *pattern == c;
    return same || *pattern == '?' ? pattern + 1 : NULL;
}

static const char *end_of_part(const char *path)
{
    return path + strcspn(path, "/");
}

static const char *next_part(const char *path)
{
    const char *end = end_of_part(path);
    return end + (*end == '/');
}

bool bmc_glob_matches(const char *pattern, const char *name)
{
    const char *pattern_end = end_of_part(pattern);
    const char *name_end = end_of_part(name);
    const char *extension = bmc_path_extension(name);
    const char *after_star = NULL;
    const char *retry = NULL;
    while (name < name_end) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if ((pattern = match_one(pattern, pattern_end, *name, name >= extension))) {
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return pattern + strspn(pattern, "*") == pattern_end;
}

bool bmc_glob_covers(const char *pattern, const char *path)
{
    const char *after_stars = NULL;
    const char *retry = NULL;
    while (*pattern) {
        if (end_of_part(pattern) - pattern == 2 && pattern[0] == '*' && pattern[1] == '*') {
            pattern = after_stars = next_part(pattern);
            retry = path;
        } else if (*path && bmc_glob_matches(pattern, path)) {
            pattern = next_part(pattern);
            path = next_part(path);
        } else if (after_stars && *retry) {
            pattern = after_stars;
            path = retry = next_part(retry);
        } else {
            return false;
        }
    }
    return true;
}
