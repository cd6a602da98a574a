/* Properties are those of the X Logical Font Description Conventions. */
#include "input/pixel/style.h"

#include <string.h>

#include "support/text.h"

static const char *const weights[] = {"Thin",      "ExtraLight", "UltraLight", "Light",
                                      "SemiBold",  "DemiBold",   "Bold",       "ExtraBold",
                                      "UltraBold", "Black",      "Heavy"};
/* By OS/2's width class. */
static const char *const widths[] = {
    NULL,     "UltraCondensed", "ExtraCondensed", "Condensed",     "SemiCondensed",
    "Normal", "SemiExpanded",   "Expanded",       "ExtraExpanded", "UltraExpanded"};

/* Like bmc_text_choose, but blind to spaces and hyphens. */
static int choose_word(const char *text, const char *const *choices, size_t count)
{
    char word[24] = {0};
    for (size_t length = 0; text && *text && length < sizeof word - 1; text++)
        if (!strchr(" -_", *text))
            word[length++] = *text;
    return bmc_text_choose(word, choices, count);
}

/* NULL for a word that says nothing, such as Medium, which is X's name for the regular weight. */
static const char *telling_word(const char *stated, const char *const *spellings, size_t count)
{
    static const char *const plain[] = {"",     "Medium", "Regular", "Normal",
                                        "Book", "Roman",  "Plain",   "None"};
    if (choose_word(stated, plain, BMC_COUNT(plain)) >= 0)
        return NULL;
    int found = choose_word(stated, spellings, count);
    return found >= 0 && spellings ? spellings[found] : stated;
}

static const char *weight_word(const bmc_pixel_face *face)
{
    const char *stated = bmc_property_text(face, BMC_PROPERTY_WEIGHT_NAME);
    if (stated && bmc_text_equal_folded(stated, "Demi"))
        return "DemiBold";
    return telling_word(stated, weights, BMC_COUNT(weights));
}

static const char *slant_word(const bmc_pixel_face *face)
{
    static const char *const slants[] = {"I", "RI", "Italic", "O", "RO", "Oblique"};
    int found = choose_word(bmc_property_text(face, BMC_PROPERTY_SLANT), slants, BMC_COUNT(slants));
    return found < 0 ? NULL : found < 3 ? "Italic" : "Oblique";
}

/* *style is NULL when the file states neither. */
static bmc_status find_weight_and_slant(const bmc_pixel_face *face, const char **style)
{
    *style = NULL;
    if (!bmc_property_text(face, BMC_PROPERTY_WEIGHT_NAME) &&
        !bmc_property_text(face, BMC_PROPERTY_SLANT))
        return BMC_OK;
    const char *weight = weight_word(face), *slant = slant_word(face);
    *style = weight ? weight : slant ? slant : "Regular";
    if (weight && slant)
        *style = bmc_arena_format(&face->run->arena, "%s %s", weight, slant);
    return *style ? BMC_OK : BMC_ERR_MEMORY;
}

static bool has_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = text; at && *at; at++)
        if ((at == text || at[-1] == ' ') && bmc_text_starts_folded(at, word) &&
            (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

/* Puts the file's other words before its weight and slant, unless the names have them. */
static bmc_status find_style(const bmc_pixel_face *face, const char *family, const char **style)
{
    static const char *const reversed[] = {"RI", "RO"};
    const char *slant = bmc_property_text(face, BMC_PROPERTY_SLANT);
    const char *const words[] = {
        choose_word(slant, reversed, BMC_COUNT(reversed)) < 0 ? NULL : "Reverse",
        telling_word(bmc_property_text(face, BMC_PROPERTY_SETWIDTH_NAME), widths,
                     BMC_COUNT(widths)),
        telling_word(bmc_property_text(face, BMC_PROPERTY_ADD_STYLE_NAME), NULL, 0)};
    BMC_TRY(find_weight_and_slant(face, style));
    for (size_t i = 0; i < BMC_COUNT(words); i++) {
        if (!words[i] || has_word(family, words[i]) || has_word(*style, words[i]))
            continue;
        bool is_first = !*style || strcmp(*style, "Regular") == 0;
        *style =
            is_first ? words[i] : bmc_arena_format(&face->run->arena, "%s %s", words[i], *style);
        if (!*style)
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}

bmc_status bmc_pixel_style_adopt(const bmc_pixel_face *face, bmc_font_info *info)
{
    int width =
        choose_word(bmc_property_text(face, BMC_PROPERTY_SETWIDTH_NAME), widths, BMC_COUNT(widths));
    if (width > 0 && !info->width_class.set)
        info->width_class = bmc_some(width);
    return info->style ? BMC_OK : find_style(face, info->family, &info->style);
}

bmc_status bmc_pixel_style_check(const bmc_pixel_face *face, bmc_font_info *info)
{
    const char *style;
    BMC_TRY(find_weight_and_slant(face, &style));
    if (!info->pixels.style) {
        info->pixels.style = style;
        info->pixels.style_file = face->path;
    }
    if (!style || bmc_text_equal_folded(style, info->pixels.style))
        return BMC_OK;
    bmc_property differing = slant_word(face) ? BMC_PROPERTY_SLANT : BMC_PROPERTY_WEIGHT_NAME;
    return bmc_error(&face->run->log, bmc_property_place(face, differing), "styles-differ",
                     "this file is %s but %s is %s, and a font holds one style; build a font for "
                     "each style",
                     style, info->pixels.style_file, info->pixels.style);
}

/* Turns "BoldOblique" into "Bold Oblique". NULL when memory is short. */
static const char *part_slant_from_weight(bmc_arena *arena, const char *style)
{
    for (const char *at = style; *at; at++)
        if (at > style && at[-1] != ' ' &&
            (bmc_text_starts_folded(at, "Italic") || bmc_text_starts_folded(at, "Oblique")))
            return bmc_arena_format(arena, "%.*s %s", (int)(at - style) - (at[-1] == '-'), style,
                                    at);
    return style;
}

/* Takes "Extra Bold" and "Semi Condensed" for one word each. */
static size_t first_word_length(const char *words)
{
    size_t first = strcspn(words, " ");
    size_t both = words[first] ? first + 1 + strcspn(words + first + 1, " ") : first;
    char pair[24] = {0};
    memcpy(pair, words, BMC_MIN(both, sizeof pair - 1));
    bool is_one = choose_word(pair, weights, BMC_COUNT(weights)) >= 0 ||
                  choose_word(pair, widths, BMC_COUNT(widths)) >= 0;
    return is_one ? both : first;
}

bmc_status bmc_pixel_style_split(bmc_arena *arena, const bmc_font_info *info, bmc_xlfd_style *style)
{
    enum { BOLD = 700, NORMAL_WIDTH = 5 };
    const char *words = part_slant_from_weight(arena, info->style ? info->style : "");
    if (!words)
        return BMC_ERR_MEMORY;
    bool is_oblique = has_word(words, "Oblique");
    bool is_slanted = is_oblique || has_word(words, "Italic") || bmc_or(info->italic, false);
    bool is_reversed = is_slanted && has_word(words, "Reverse");
    *style =
        (bmc_xlfd_style){.weight = bmc_or(info->weight, 0) >= BOLD ? "Bold" : "Medium",
                         .slant = !is_slanted ? "R" : &(is_oblique ? "RO" : "RI")[!is_reversed],
                         .width = widths[bmc_or(info->width_class, NORMAL_WIDTH)],
                         .others = ""};
    while (*(words += strspn(words, " "))) {
        const char *word = bmc_arena_text(arena, words, first_word_length(words));
        if (!word)
            return BMC_ERR_MEMORY;
        words += strlen(word);
        if (choose_word(word, weights, BMC_COUNT(weights)) >= 0)
            style->weight = word;
        else if (choose_word(word, widths, BMC_COUNT(widths)) >= 0)
            style->width = word;
        else if (telling_word(word, NULL, 0) &&
                 !has_word(is_reversed ? "Italic Oblique Reverse" : "Italic Oblique", word))
            style->others =
                *style->others ? bmc_arena_format(arena, "%s %s", style->others, word) : word;
        if (!style->others)
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}

bmc_status bmc_pixel_style_state(bmc_pixel_face *face, const char *name, uint32_t line)
{
    bmc_xlfd_style style;
    BMC_TRY(bmc_pixel_style_split(&face->scratch, &(bmc_font_info){.style = name}, &style));
    BMC_TRY(bmc_pixel_face_set_text(face, BMC_PROPERTY_WEIGHT_NAME, style.weight, line));
    BMC_TRY(bmc_pixel_face_set_text(face, BMC_PROPERTY_SLANT, style.slant, line));
    BMC_TRY(bmc_pixel_face_set_text(face, BMC_PROPERTY_SETWIDTH_NAME, style.width, line));
    return bmc_pixel_face_set_text(face, BMC_PROPERTY_ADD_STYLE_NAME, style.others, line);
}
