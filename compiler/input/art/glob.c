#include "input/art/glob.h"

#include <string.h>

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
static const char *match_one(const char *pattern, char c, bool folded)
{
    const char *close = *pattern == '[' && pattern[1] ? strchr(pattern + 2, ']') : NULL;
    if (close)
        return set_matches(pattern + 1, close, c) ? close + 1 : NULL;
    bool same = folded ? bmc_ascii_lower(*pattern) == bmc_ascii_lower(c) : *pattern == c;
    return same || *pattern == '?' ? pattern + 1 : NULL;
}

bool bmc_glob_matches(const char *pattern, const char *name)
{
    const char *extension = bmc_path_extension(name);
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if ((pattern = match_one(pattern, *name, name >= extension))) {
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}
