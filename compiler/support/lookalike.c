#include <string.h>

#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

typedef struct letter {
    uint32_t base;
    size_t marks;
} letter;

/* What decomposing splits off: accents, the vowels and finals of Hangul, and kana's voicing. */
static bool is_mark(uint32_t c)
{
    return (c >= 0x300 && c <= 0x36F) || (c >= 0x1160 && c <= 0x11FF) || c == 0x3099 || c == 0x309A;
}

static letter next_letter(const char **text, const char *end)
{
    letter found = {(uint8_t)bmc_ascii_lower(**text), 0};
    uint32_t c;
    if (bmc_utf8_next(text, end, &c) && c >= 0x80)
        found.base = c;
    for (const char *at = *text; at < end && bmc_utf8_next(&at, end, &c) && is_mark(c); *text = at)
        found.marks++;
    return found;
}

/* Without Unicode's tables, any letter beyond ASCII passes for any that has more marks. */
static bool may_compose(letter composed, letter decomposed)
{
    return composed.base >= 0x80 && composed.marks < decomposed.marks;
}

static bool look_alike(const char *a, const char *b)
{
    const char *a_end = a + strlen(a), *b_end = b + strlen(b);
    while (a < a_end && b < b_end) {
        letter x = next_letter(&a, a_end), y = next_letter(&b, b_end);
        if ((x.base != y.base || x.marks != y.marks) && !may_compose(x, y) && !may_compose(y, x))
            return false;
    }
    return a == a_end && b == b_end;
}

const char *bmc_lookalike_path(bmc_arena *arena, const char *path)
{
    const char *missing;
    size_t length = 0;
    do {
        length += strspn(path + length, "/");
        length += strcspn(path + length, "/");
        missing = bmc_arena_text(arena, path, length);
    } while (missing && path[length] && bmc_file_exists(missing));
    const char *folder = missing ? bmc_path_folder(arena, missing) : NULL;
    bmc_strings names = {0};
    if (!folder || !bmc_file_list(arena, *folder ? folder : ".", &names))
        return NULL;
    const char *name = bmc_path_name(missing);
    for (size_t i = 0; i < names.count; i++) {
        if (strcmp(name, names.items[i]) != 0 && look_alike(name, names.items[i]))
            return bmc_path_join(arena, folder, names.items[i]);
    }
    return NULL;
}
