#include "report/init/folders.h"

#include <string.h>

#include "input/art/name.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/emoji.h"

typedef struct sorter {
    bmc_arena *arena;
    bmc_art_folder *folder;
    bmc_letter_names letters;
    bool has_regions;
    bmc_strings numbers; /* the names that may be hexadecimal by chance */
} sorter;

static bool is_unknown_flag(const char *name)
{
    return bmc_text_starts_folded(name, "unknown.") ||
           bmc_text_starts_folded(name, "unknown_flag.") ||
           bmc_text_starts_folded(name, "unknown-flag.");
}

/* "up.png" and "ok.png" are icons more often than flags. */
static bool is_region(const char *folder, const char *name, bmc_sequence_buffer *flag)
{
    return bmc_art_has_image_extension(name) && bmc_art_name_parse_flag(name, flag) &&
           (name[1] < 'a' || bmc_text_starts_folded(bmc_path_name(folder), "flag"));
}

/* Such as 404, 2024 and 3d: no prefix, no padding to four digits, and no emoji. */
static bool may_be_a_word(const char *name, bmc_sequence sequence)
{
    const char *end = bmc_path_extension(name);
    for (const char *part = name; part < end; part += strcspn(part, "-_ .") + 1) {
        size_t length = strcspn(part, "-_ .");
        bool is_number = part[0] != '0' && strspn(part, "0123456789") == length;
        if (bmc_hex_digit(part[0]) < 0 || (length > 3 && !is_number))
            return false;
    }
    return bmc_emoji_find_ignoring_joiners(sequence) == BMC_NONE &&
           !bmc_is_keycap_base(sequence.points[0]);
}

static bmc_status add_known(sorter *s, bmc_strings *list, const char *path, bmc_sequence sequence)
{
    s->folder->flags += bmc_is_flag(sequence);
    uint32_t emoji = bmc_emoji_find_ignoring_joiners(sequence);
    if (emoji != BMC_NONE)
        BMC_TRY(BMC_APPEND(s->arena, &s->folder->emoji, emoji));
    return bmc_strings_add(s->arena, list, path);
}

static bmc_status sort_image(sorter *s, const char *name)
{
    bmc_art_folder *folder = s->folder;
    bmc_sequence_buffer parsed;
    const char *path = bmc_path_join(s->arena, folder->path, name);
    bmc_name_marks marks;
    BMC_TRY(bmc_name_marks_read(s->arena, name, &marks));
    name = marks.plain;
    if (bmc_letter_name_parse(s->letters, name, &parsed))
        return add_known(s, &folder->named, path, bmc_sequence_of(&parsed));
    if (bmc_art_name_parse(name, &parsed) == BMC_NAME_SEQUENCE)
        return may_be_a_word(name, bmc_sequence_of(&parsed))
                   ? bmc_strings_add(s->arena, &s->numbers, path)
                   : add_known(s, &folder->named, path, bmc_sequence_of(&parsed));
    if (bmc_path_has_extension(name, ".pdf"))
        return BMC_OK;
    if (is_unknown_flag(name) && !folder->unknown_flag)
        return (folder->unknown_flag = path) ? BMC_OK : BMC_ERR_MEMORY;
    if (s->has_regions && is_region(folder->path, name, &parsed))
        return add_known(s, &folder->regions, path, bmc_sequence_of(&parsed));
    bmc_sequence emoji = bmc_art_name_find_emoji(name);
    folder->by_cldr_name += emoji.length > 0;
    return emoji.length ? add_known(s, &folder->named, path, emoji)
                        : bmc_strings_add(s->arena, &folder->words, path);
}

/* Numbers are words where words are common. A stray logo.png among 41.png to 5a.png is too few. */
static bmc_status sort_numbers(sorter *s)
{
    bmc_art_folder *folder = s->folder;
    size_t in_words = folder->words.count + folder->by_cldr_name;
    size_t in_hexadecimal = folder->named.count - folder->by_cldr_name + s->numbers.count;
    bmc_strings *list = 4 * in_words >= in_hexadecimal ? &folder->words : &folder->named;
    for (size_t i = 0; i < s->numbers.count; i++)
        BMC_TRY(bmc_strings_add(s->arena, list, s->numbers.items[i]));
    bmc_strings_sort(list);
    return BMC_OK;
}

bmc_status bmc_art_folder_sort(bmc_arena *arena, const char *path, const bmc_strings *names,
                               bmc_art_folder *folder)
{
    *folder = (bmc_art_folder){.path = path};
    sorter s = {.arena = arena, .folder = folder};
    BMC_TRY(bmc_letter_names_judge(arena, names, &s.letters));
    /* OM.png is Oman only beside other regions. */
    for (size_t i = 0; i < names->count && !s.has_regions && s.letters != BMC_ALL_LETTERS; i++) {
        bmc_name_marks marks;
        BMC_TRY(bmc_name_marks_read(arena, names->items[i], &marks));
        s.has_regions = is_region(path, marks.plain, &(bmc_sequence_buffer){0}) &&
                        bmc_art_name_find_emoji(marks.plain).length == 0;
    }
    for (size_t i = 0; i < names->count; i++)
        if (names->items[i][0] != '.' && bmc_art_has_image_extension(names->items[i]))
            BMC_TRY(sort_image(&s, names->items[i]));
    return sort_numbers(&s);
}
