/* Properties are those of the X Logical Font Description Conventions. */
#include "input/pixel/info.h"

#include <stdlib.h>
#include <string.h>

#include "support/path.h"
#include "support/text.h"

enum { DECIPOINTS_PER_10_INCHES = 7227 };
enum { NAME_COPYRIGHT = 0, NAME_MANUFACTURER = 8, NAME_DESCRIPTION = 10 };

static const char *text_of(const bmc_pixel_face *face, bmc_property property)
{
    return face->properties[property].text;
}

static bmc_optional number_of(const bmc_pixel_face *face, bmc_property property)
{
    return bmc_pixel_face_number(face, property, BMC_MAX_IMAGE_SIDE);
}

static bmc_pixel_size extent_of_glyphs(const bmc_pixel_face *face)
{
    bmc_pixel_size extent = {0};
    for (size_t i = 0; i < face->glyphs.count; i++) {
        const bmc_pixel_glyph *glyph = &face->glyphs.items[i];
        extent.ascent = BMC_MAX(extent.ascent, glyph->top);
        extent.descent = BMC_MAX(extent.descent, glyph->height - glyph->top);
    }
    return extent;
}

/* In FreeType's order of preference, so that the font answers to the same size as its source. */
static int32_t find_ppem(const bmc_pixel_face *face, int32_t line_height)
{
    int32_t ppem = abs(number_of(face, BMC_PROPERTY_PIXEL_SIZE).value);
    if (ppem == 0)
        ppem = bmc_scale(10 * (int64_t)number_of(face, BMC_PROPERTY_POINT_SIZE).value,
                         bmc_or(number_of(face, BMC_PROPERTY_RESOLUTION_Y), 72),
                         DECIPOINTS_PER_10_INCHES);
    if (ppem <= 0)
        ppem = face->ppem.value;
    return ppem > 0 ? ppem : BMC_MAX(line_height, 1);
}

bmc_pixel_size bmc_pixel_info_size(const bmc_pixel_face *face)
{
    bmc_pixel_size extent = extent_of_glyphs(face);
    bmc_pixel_size size = {.ascent = bmc_or(number_of(face, BMC_PROPERTY_FONT_ASCENT),
                                            bmc_or(face->ascent, extent.ascent)),
                           .descent = bmc_or(number_of(face, BMC_PROPERTY_FONT_DESCENT),
                                             bmc_or(face->descent, extent.descent))};
    if (size.descent < 0 && extent.descent > 0) {
        bmc_warn(&face->run->log,
                 bmc_pixel_face_place(face, face->properties[BMC_PROPERTY_FONT_DESCENT].line),
                 "descent-negative",
                 "the descent is %d although glyphs reach below the baseline, so %d was used; "
                 "correct FONT_DESCENT",
                 size.descent, -size.descent);
        size.descent = -size.descent;
    }
    if (size.ascent + size.descent <= 0)
        size = extent;
    size.ppem = find_ppem(face, size.ascent + size.descent);
    return size;
}

/* Like bmc_text_choose, but blind to spaces and hyphens. */
static int choose_word(const char *text, const char *const *choices, size_t count)
{
    char word[24] = {0};
    for (size_t length = 0; text && *text && length < sizeof word - 1; text++)
        if (!strchr(" -_", *text))
            word[length++] = *text;
    return bmc_text_choose(word, choices, count);
}

/* NULL for the regular weight, which X calls Medium. */
static const char *weight_word(const char *stated)
{
    static const char *const regular[] = {"", "Medium", "Regular", "Normal", "Book", "Roman"};
    static const char *const others[] = {"Thin",      "ExtraLight", "UltraLight", "Light",
                                         "SemiBold",  "DemiBold",   "Bold",       "ExtraBold",
                                         "UltraBold", "Black",      "Heavy"};
    if (choose_word(stated, regular, BMC_COUNT(regular)) >= 0)
        return NULL;
    if (bmc_text_equal_folded(stated, "Demi"))
        return "DemiBold";
    int found = choose_word(stated, others, BMC_COUNT(others));
    return found < 0 ? stated : others[found];
}

static const char *slant_word(const char *stated)
{
    static const char *const slants[] = {"I", "RI", "Italic", "O", "RO", "Oblique"};
    int found = choose_word(stated, slants, BMC_COUNT(slants));
    return found < 0 ? NULL : found < 3 ? "Italic" : "Oblique";
}

/* *style is NULL when the file states none. */
static bmc_status find_style(const bmc_pixel_face *face, const char **style)
{
    *style = NULL;
    if (!text_of(face, BMC_PROPERTY_WEIGHT_NAME) && !text_of(face, BMC_PROPERTY_SLANT))
        return BMC_OK;
    const char *weight = weight_word(text_of(face, BMC_PROPERTY_WEIGHT_NAME));
    const char *slant = slant_word(text_of(face, BMC_PROPERTY_SLANT));
    *style = weight ? weight : slant ? slant : "Regular";
    if (weight && slant)
        *style = bmc_arena_format(&face->run->arena, "%s %s", weight, slant);
    return *style ? BMC_OK : BMC_ERR_MEMORY;
}

bmc_status bmc_pixel_info_check_style(const bmc_pixel_face *face, bmc_font_info *info)
{
    const char *style;
    BMC_TRY(find_style(face, &style));
    if (!info->pixels.style) {
        info->pixels.style = style;
        info->pixels.style_file = face->path;
    }
    if (!style || bmc_text_equal_folded(style, info->pixels.style))
        return BMC_OK;
    bmc_property differing = slant_word(text_of(face, BMC_PROPERTY_SLANT))
                                 ? BMC_PROPERTY_SLANT
                                 : BMC_PROPERTY_WEIGHT_NAME;
    return bmc_error(&face->run->log, bmc_pixel_face_place(face, face->properties[differing].line),
                     "styles-differ",
                     "this file is %s but %s is %s, and a font holds one style; build a font for "
                     "each style",
                     style, info->pixels.style_file, info->pixels.style);
}

static void adopt_width(const bmc_pixel_face *face, bmc_font_info *info)
{
    static const char *const classes[] = {
        NULL,     "UltraCondensed", "ExtraCondensed", "Condensed",     "SemiCondensed",
        "Normal", "SemiExpanded",   "Expanded",       "ExtraExpanded", "UltraExpanded"};
    int found = choose_word(text_of(face, BMC_PROPERTY_SETWIDTH_NAME), classes, BMC_COUNT(classes));
    if (found > 0 && !info->width_class.set)
        info->width_class = bmc_some(found);
}

static bmc_status adopt_family(const bmc_pixel_face *face, bmc_font_info *info)
{
    const char *font_name = text_of(face, BMC_PROPERTY_FONT);
    if (!info->family)
        info->family = text_of(face, BMC_PROPERTY_FAMILY_NAME);
    if (!info->family && font_name && font_name[0] != '-')
        info->family = font_name;
    const char *file_name = bmc_path_name(face->path);
    size_t stem = strcspn(file_name, ".");
    if (info->family || stem == 0)
        return BMC_OK;
    info->family = bmc_arena_text(&face->run->arena, file_name, stem);
    return info->family ? BMC_OK : BMC_ERR_MEMORY;
}

/* FONT_VERSION is free text; the font's version is its leading "15.0" or "2". */
static bmc_status adopt_version(const bmc_pixel_face *face, bmc_font_info *info)
{
    static const char digits[] = "0123456789";
    const char *text = text_of(face, BMC_PROPERTY_FONT_VERSION);
    size_t length = text ? strspn(text, digits) : 0;
    if (info->version || length == 0 || length > 4)
        return BMC_OK;
    size_t decimals = text[length] == '.' ? strspn(text + length + 1, digits) : 0;
    if (decimals)
        length += 1 + BMC_MIN(decimals, 3);
    info->version = bmc_arena_text(&face->run->arena, text, length);
    return info->version ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status adopt_name(const bmc_pixel_face *face, bmc_property property, uint16_t id,
                             bmc_font_info *info)
{
    for (size_t i = 0; i < info->names.count; i++)
        if (info->names.items[i].id == id)
            return BMC_OK;
    if (!text_of(face, property))
        return BMC_OK;
    bmc_name *name = BMC_PUSH(&face->run->arena, &info->names);
    if (!name)
        return BMC_ERR_MEMORY;
    *name = (bmc_name){id, text_of(face, property)};
    return BMC_OK;
}

bmc_status bmc_pixel_info_describe(const bmc_pixel_face *face, bmc_font_info *info)
{
    if (!info->place.file)
        info->place = BMC_IN_FILE(face->path);
    adopt_width(face, info);
    BMC_TRY(adopt_family(face, info));
    BMC_TRY(adopt_version(face, info));
    BMC_TRY(adopt_name(face, BMC_PROPERTY_COPYRIGHT, NAME_COPYRIGHT, info));
    BMC_TRY(adopt_name(face, BMC_PROPERTY_FOUNDRY, NAME_MANUFACTURER, info));
    BMC_TRY(adopt_name(face, BMC_PROPERTY_NOTICE, NAME_DESCRIPTION, info));
    return info->style ? BMC_OK : find_style(face, &info->style);
}

/* bdftopcf writes 0 or -1 for a height that it could not find. */
static bmc_optional positive(bmc_optional number)
{
    return number.value > 0 ? number : (bmc_optional){0};
}

void bmc_pixel_info_measure(const bmc_pixel_face *face, bmc_font_info *info)
{
    info->pixels.x_height = positive(number_of(face, BMC_PROPERTY_X_HEIGHT));
    info->pixels.cap_height = positive(number_of(face, BMC_PROPERTY_CAP_HEIGHT));
    info->pixels.underline_thickness = positive(number_of(face, BMC_PROPERTY_UNDERLINE_THICKNESS));
    /* X counts downward and FontForge upward, but both mean below the baseline. */
    info->pixels.underline_position = number_of(face, BMC_PROPERTY_UNDERLINE_POSITION);
    info->pixels.underline_position.value = -abs(info->pixels.underline_position.value);
}
