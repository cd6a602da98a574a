#include "plan/face/face.h"

#include <stdio.h>
#include <string.h>

#include "support/text.h"

enum {
    FAMILY = 1,
    SUBFAMILY = 2,
    UNIQUE_ID = 3,
    FULL_NAME = 4,
    VERSION = 5,
    POSTSCRIPT_NAME = 6,
    TYPOGRAPHIC_FAMILY = 16,
    TYPOGRAPHIC_SUBFAMILY = 17,
    LONGEST_POSTSCRIPT_NAME = 63,
    REGULAR = 400,
    BOLD = 700,
    NORMAL_WIDTH = 5
};

typedef struct style_word {
    const char *word;
    int32_t value;
} style_word;

/* A word comes before any that it contains. */
static const style_word weights[] = {{"extralight", 200}, {"ultralight", 200}, {"semibold", 600},
                                     {"demibold", 600},   {"extrabold", 800},  {"ultrabold", 800},
                                     {"thin", 100},       {"light", 300},      {"medium", 500},
                                     {"bold", BOLD},      {"black", 900},      {"heavy", 900},
                                     {NULL, REGULAR}};
static const style_word widths[] = {
    {"ultracondensed", 1}, {"extracondensed", 2}, {"semicondensed", 4}, {"condensed", 3},
    {"narrow", 3},         {"semiexpanded", 6},   {"extraexpanded", 8}, {"ultraexpanded", 9},
    {"expanded", 7},       {NULL, NORMAL_WIDTH}};
static const style_word slants[] = {{"italic", true}, {"oblique", true}, {NULL, false}};

/* These decide nothing, but are written in one with those that do: "Semilight", "Italics". */
static const style_word neutrals[] = {{"semi", 0},    {"demi", 0},   {"extra", 0}, {"ultra", 0},
                                      {"regular", 0}, {"normal", 0}, {"roman", 0}, {"book", 0},
                                      {"mono", 0},    {"wide", 0},   {"sans", 0},  {"serif", 0},
                                      {"s", 0},       {NULL, 0}};

static bool is_made_of_style_words(const char *letters)
{
    static const style_word *const lists[] = {weights, widths, slants, neutrals};
    for (size_t i = 0; i < BMC_COUNT(lists); i++)
        for (const style_word *known = lists[i]; known->word; known++)
            if (bmc_text_starts_folded(letters, known->word))
                return is_made_of_style_words(letters + strlen(known->word));
    return !*letters;
}

static bool ends_word(const char *letter)
{
    bool is_lower = letter[0] == bmc_ascii_lower(letter[0]);
    return !bmc_ascii_is_letter(letter[1]) || (is_lower && letter[1] != bmc_ascii_lower(letter[1]));
}

/* "Extra Light" and "BOLDITALIC" count, but not the end of "Highlight". */
static int32_t look_up(const char *style, const style_word *words)
{
    char letters[128] = "";
    for (size_t length = 0, start = 0; *style && length < sizeof letters - 1; style++) {
        if (!bmc_ascii_is_letter(*style))
            continue;
        letters[length++] = bmc_ascii_lower(*style);
        if (!ends_word(style))
            continue;
        if (!is_made_of_style_words(letters + start))
            memset(letters + start, ' ', length - start);
        start = length;
    }
    while (words->word && !strstr(letters, words->word))
        words++;
    return words->value;
}

static const char *linked_style(const bmc_face *face)
{
    static const char *const styles[] = {"Regular", "Bold", "Italic", "Bold Italic"};
    return styles[face->bold + 2 * face->italic];
}

static bool is_linked_word(const bmc_face *face, const char *word)
{
    return bmc_text_equal_folded(word, "Regular") ||
           (face->bold && bmc_text_equal_folded(word, "Bold")) ||
           (face->italic &&
            (bmc_text_equal_folded(word, "Italic") || bmc_text_equal_folded(word, "Oblique")));
}

/* Name 1 may hold only four styles, so the style's other words move into it. */
static const char *legacy_family(bmc_arena *arena, const bmc_face *face, const char *family,
                                 const char *style)
{
    size_t length = strlen(family);
    char *name = BMC_NEW(arena, char, length + 1 + strlen(style) + 1);
    if (!name)
        return NULL;
    memcpy(name, family, length + 1);
    while (*(style += strspn(style, " "))) {
        size_t word_length = strcspn(style, " ");
        char *word = name + length + 1;
        memcpy(word, style, word_length);
        word[word_length] = '\0';
        style += word_length;
        if (!is_linked_word(face, word)) {
            name[length] = ' ';
            length += 1 + word_length;
        }
    }
    return name;
}

typedef struct postscript_part {
    char text[LONGEST_POSTSCRIPT_NAME + 1];
} postscript_part;

/* Other scripts have no place in the name, so their bytes appear in hexadecimal to keep it unique.
 */
static postscript_part spell_for_postscript(const char *text, size_t room)
{
    postscript_part part = {""};
    size_t length = 0;
    for (const char *c = text; *c && length + 1 + ((uint8_t)*c >= 0x80) <= room; c++) {
        if ((uint8_t)*c >= 0x80)
            length += (size_t)snprintf(part.text + length, 3, "%02X", (uint8_t)*c);
        else if (*c > ' ' && *c < 0x7F && !strchr("[](){}<>/%", *c))
            part.text[length++] = *c;
    }
    return part;
}

/* A name that is too long loses the end of the family first, so that its styles still differ. */
static const char *postscript_name(bmc_arena *arena, const char *family, const char *style)
{
    size_t room = LONGEST_POSTSCRIPT_NAME - 1;
    size_t family_share = strlen(spell_for_postscript(family, room / 2).text);
    postscript_part end = spell_for_postscript(style, room - family_share);
    return bmc_arena_format(arena, "%s-%s",
                            spell_for_postscript(family, room - strlen(end.text)).text, end.text);
}

/* The leading number of "1.002" as 16.16. */
static int32_t revision_of(const char *version)
{
    int64_t digits = 0;
    int64_t divisor = 0; /* 0 before the point */
    version += strcspn(version, "0123456789");
    for (; digits < 1000000000 && divisor < 1000000000; version++) {
        if (*version == '.' && divisor == 0) {
            divisor = 1;
        } else if (bmc_ascii_is_digit(*version)) {
            digits = digits * 10 + (*version - '0');
            divisor *= 10;
        } else {
            break;
        }
    }
    return bmc_scale(digits, 0x10000, BMC_MAX(divisor, 1));
}

/* A NULL text counts as a failed allocation. */
static bmc_status set_name(bmc_arena *arena, bmc_face *face, bmc_name name)
{
    size_t at = 0;
    while (at < face->names.count && face->names.items[at].id != name.id)
        at++;
    if (!name.text || (at == face->names.count && !BMC_PUSH(arena, &face->names)))
        return BMC_ERR_MEMORY;
    face->names.items[at] = name;
    return BMC_OK;
}

static bmc_status derive_names(bmc_arena *arena, bmc_face *face, const char *family,
                               const char *style, const char *version)
{
    const char *legacy = legacy_family(arena, face, family, style);
    const char *postscript = postscript_name(arena, family, style);
    if (!legacy || !postscript)
        return BMC_ERR_MEMORY;
    bool is_regular = bmc_text_equal_folded(style, "Regular");
    const bmc_name names[] = {
        {FAMILY, legacy},
        {SUBFAMILY, linked_style(face)},
        {UNIQUE_ID, bmc_arena_format(arena, "%s;%s", version, postscript)},
        {FULL_NAME, is_regular ? family : bmc_arena_format(arena, "%s %s", family, style)},
        {VERSION, bmc_arena_format(arena, "Version %s", version)},
        {POSTSCRIPT_NAME, postscript},
        {TYPOGRAPHIC_FAMILY, family},
        {TYPOGRAPHIC_SUBFAMILY, style}};
    bool legacy_says_all = strcmp(legacy, family) == 0 && strcmp(style, linked_style(face)) == 0;
    for (size_t i = 0; i < BMC_COUNT(names) - (legacy_says_all ? 2 : 0); i++)
        BMC_TRY(set_name(arena, face, names[i]));
    return BMC_OK;
}

/* Outlines serve every size, so of several traced files with one name a program would only ever use
 * one. On the web, the style sheet names them. */
static bool needs_size_in_name(const bmc_planner *planner)
{
    const bmc_strike_choice *choice = planner->choice;
    if (!planner->plan->traced || !planner->decided->splits_strikes ||
        planner->decided->is_for_browsers)
        return false;
    for (size_t i = 0; i < choice->strikes.count; i++)
        if (choice->strikes.items[i].ppem_y != planner->plan->traced->ppem_y)
            return true;
    return false;
}

/* "Size13" and not "13px", which Pango would read as the size to draw. */
static const char *style_with_size(bmc_arena *arena, const char *style, uint32_t ppem)
{
    if (bmc_text_equal_folded(style, "Regular"))
        return bmc_arena_format(arena, "Size%u", ppem);
    return bmc_arena_format(arena, "%s Size%u", style, ppem);
}

static void note_long_family(const bmc_planner *planner, const bmc_name *name)
{
    enum { LONGEST_ON_WINDOWS = 31 };
    size_t characters = 0;
    for (const char *c = name->text; *c; c++)
        characters += (*c & 0xC0) != 0x80;
    if (name->id == FAMILY && characters > LONGEST_ON_WINDOWS &&
        !planner->decided->is_for_browsers && !bmc_font_carried(planner->font, bmc_tag("name")))
        bmc_note(
            &planner->run->log, planner->font->info.place, "name-long",
            "the name \"%.80s\" has %zu characters, and many programs on Windows take only %d; "
            "shorten the family",
            name->text, characters, LONGEST_ON_WINDOWS);
}

bmc_status bmc_face_names_plan(bmc_planner *planner)
{
    bmc_arena *arena = &planner->run->arena;
    const bmc_font_info *info = &planner->font->info;
    bmc_face *face = &planner->plan->face;
    const char *style = info->style ? info->style : "";
    const char *version = info->version ? info->version : "1.000";
    if (bmc_text_starts_folded(version, "Version "))
        version += strlen("Version ");
    face->weight = bmc_or(info->weight, look_up(style, weights));
    face->width_class = bmc_or(info->width_class, look_up(style, widths));
    face->italic = bmc_or(info->italic, look_up(style, slants));
    face->bold = face->weight == BOLD;
    face->revision = revision_of(version);
    snprintf(face->vendor, sizeof face->vendor, "%-4.4s", info->vendor ? info->vendor : "NONE");
    style = *style ? style : linked_style(face);
    face->is_named_by_size = needs_size_in_name(planner);
    if (face->is_named_by_size)
        style = style_with_size(arena, style, planner->plan->traced->ppem_y);
    if (!style)
        return BMC_ERR_MEMORY;
    BMC_TRY(derive_names(arena, face, bmc_font_family(planner->font), style, version));
    for (size_t i = 0; i < info->names.count; i++)
        BMC_TRY(set_name(arena, face, info->names.items[i]));
    for (size_t i = 0; i < face->names.count; i++)
        note_long_family(planner, &face->names.items[i]);
    return BMC_OK;
}
