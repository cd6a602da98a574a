/* Properties are those of the X Logical Font Description Conventions. */
#include <stdlib.h>
#include <string.h>

#include "input/pixel/style.h"
#include "input/pixel/to_model.h"
#include "support/path.h"
#include "support/text.h"

enum { DECIPOINTS_PER_10_INCHES = 7227 };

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

/* Real fonts have lines from about half an em to two and a half. Slips are by a factor of ten. */
static bool are_alike(int32_t a, int32_t b)
{
    return a > 0 && a <= 3 * (int64_t)b && b <= 3 * (int64_t)a;
}

static bool suits(int32_t ppem, bmc_pixel_size line, bmc_pixel_size extent)
{
    return ppem <= INT16_MAX && (are_alike(ppem, line.ascent + line.descent) ||
                                 are_alike(ppem, extent.ascent + extent.descent));
}

/* In FreeType's order of preference, so that the font answers to the same size as its source. A
 * size that is worked out from points must suit the line or the glyphs. */
static int32_t find_ppem(const bmc_pixel_face *face, bmc_pixel_size line, bmc_pixel_size extent)
{
    bmc_log *log = &face->run->log;
    int32_t height = BMC_MAX(1, BMC_MIN(line.ascent + line.descent, INT16_MAX));
    int32_t stated = abs(number_of(face, BMC_PROPERTY_PIXEL_SIZE).value);
    if (stated && !suits(stated, line, extent))
        bmc_warn(log, bmc_property_place(face, BMC_PROPERTY_PIXEL_SIZE), "size-doubtful",
                 "PIXEL_SIZE is %d, but a line is %d pixels high; correct it, or give the size "
                 "with --pixel-size",
                 stated, height);
    if (stated)
        return stated;
    int32_t points = number_of(face, BMC_PROPERTY_POINT_SIZE).value;
    int32_t from_points =
        bmc_scale(10 * (int64_t)points, bmc_or(number_of(face, BMC_PROPERTY_RESOLUTION_Y), 72),
                  DECIPOINTS_PER_10_INCHES);
    if (suits(from_points, line, extent))
        return from_points;
    /* Bits'n'Picas writes the em there, in pixels, and the line's height as SIZE. */
    if (suits(points, line, extent) && points <= height && face->points.value == height)
        return points;
    int32_t ppem = suits(face->ppem.value, line, extent) ? face->ppem.value : height;
    int32_t rejected = from_points > 0 ? from_points : face->ppem.value;
    if (rejected > 0 && rejected != ppem)
        bmc_note(log, bmc_property_place(face, BMC_PROPERTY_POINT_SIZE), "size-doubtful",
                 "%s makes the size %d px, but a line is %d px high, so %d was used; state "
                 "PIXEL_SIZE, or give the size with --pixel-size",
                 from_points > 0 ? "POINT_SIZE" : "SIZE", rejected, height, ppem);
    return ppem;
}

bmc_pixel_size bmc_pixel_info_size(const bmc_pixel_face *face, bmc_optional ppem)
{
    bmc_pixel_size extent = extent_of_glyphs(face);
    bmc_pixel_size box = {.ascent = bmc_or(face->ascent, extent.ascent),
                          .descent = bmc_or(face->descent, extent.descent)};
    if (2 * (box.ascent + box.descent) < extent.ascent + extent.descent) /* it bounds nothing */
        box = extent;
    bmc_pixel_size size = {.ascent = bmc_or(number_of(face, BMC_PROPERTY_FONT_ASCENT), box.ascent),
                           .descent =
                               bmc_or(number_of(face, BMC_PROPERTY_FONT_DESCENT), box.descent)};
    if (size.descent < 0 && extent.descent > 0) {
        bmc_warn(&face->run->log, bmc_property_place(face, BMC_PROPERTY_FONT_DESCENT),
                 "descent-negative",
                 "the descent is %d although glyphs reach below the baseline, so %d was used; "
                 "correct FONT_DESCENT",
                 size.descent, -size.descent);
        size.descent = -size.descent;
    }
    if (size.ascent + size.descent <= 0)
        size = extent;
    size.ppem = ppem.set ? ppem.value : find_ppem(face, size, extent);
    return size;
}

static bmc_status adopt_family(const bmc_pixel_face *face, bmc_font_info *info)
{
    const char *font_name = bmc_property_text(face, BMC_PROPERTY_FONT);
    if (!info->family)
        info->family = bmc_property_text(face, BMC_PROPERTY_FAMILY_NAME);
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
    const char *text = bmc_property_text(face, BMC_PROPERTY_FONT_VERSION);
    if (text && bmc_text_starts_folded(text, "Version "))
        text += strlen("Version ");
    while (text && text[0] == '0' && bmc_ascii_is_digit(text[1])) /* FontForge writes "001.000" */
        text++;
    size_t length = text ? strspn(text, digits) : 0;
    if (info->version || length == 0 || length > 4)
        return BMC_OK;
    size_t decimals = text[length] == '.' ? strspn(text + length + 1, digits) : 0;
    if (decimals)
        length += 1 + BMC_MIN(decimals, 3);
    info->version = bmc_arena_text(&face->run->arena, text, length);
    return info->version ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status adopt_name(const bmc_pixel_face *face, uint16_t id, const char *text,
                             bmc_font_info *info)
{
    for (size_t i = 0; i < info->names.count; i++)
        if (info->names.items[i].id == id)
            return BMC_OK;
    if (!text)
        return BMC_OK;
    bmc_name *name = BMC_PUSH(&face->run->arena, &info->names);
    if (!name)
        return BMC_ERR_MEMORY;
    *name = (bmc_name){id, text};
    return BMC_OK;
}

bmc_status bmc_pixel_info_apply_names(bmc_pixel_face *face)
{
    enum { FAMILY = 1, STYLE = 2, VERSION = 5, TYPOGRAPHIC_FAMILY = 16, TYPOGRAPHIC_STYLE = 17 };
    const char *const *names = face->names;
    const char *style = names[names[TYPOGRAPHIC_STYLE] ? TYPOGRAPHIC_STYLE : STYLE];
    BMC_TRY(bmc_pixel_face_set_text(face, BMC_PROPERTY_FAMILY_NAME, names[FAMILY], 0));
    BMC_TRY(bmc_pixel_face_set_text(face, BMC_PROPERTY_FAMILY_NAME, names[TYPOGRAPHIC_FAMILY], 0));
    BMC_TRY(bmc_pixel_face_set_text(face, BMC_PROPERTY_FONT_VERSION, names[VERSION], 0));
    return style ? bmc_pixel_style_state(face, style, 0) : BMC_OK;
}

bmc_status bmc_pixel_info_describe(const bmc_pixel_face *face, bmc_font_info *info)
{
    if (!info->place.file)
        info->place = BMC_IN_FILE(face->path);
    BMC_TRY(adopt_family(face, info));
    BMC_TRY(adopt_version(face, info));
    /* The other records are derived from the family, style and version, which options may change.
     */
    static const uint16_t free_text[] = {0, 7, 8, 9, 10, 11, 12, 13, 14, 19};
    for (size_t i = 0; i < BMC_COUNT(free_text); i++)
        BMC_TRY(adopt_name(face, free_text[i], face->names[free_text[i]], info));
    for (size_t i = 0; i < BMC_COUNT(bmc_name_properties); i++)
        BMC_TRY(adopt_name(face, bmc_name_properties[i].name_id,
                           bmc_property_text(face, bmc_name_properties[i].property), info));
    if (!info->vendor)
        info->vendor = face->vendor;
    return bmc_pixel_style_adopt(face, info);
}

const bmc_claimed_heights *bmc_pixel_info_heights(const bmc_pixel_face *face)
{
    bmc_claimed_heights *heights = BMC_NEW(&face->run->arena, bmc_claimed_heights, 1);
    if (!heights)
        return NULL;
    for (bmc_height i = 0; i < BMC_HEIGHTS; i++) {
        bmc_property property = (bmc_property)(BMC_PROPERTY_X_HEIGHT + (int)i);
        bmc_optional number = number_of(face, property);
        if (i == BMC_UNDERLINE_POSITION) /* X counts downward and FontForge upward */
            number.value = -abs(number.value);
        else /* bdftopcf writes 0 or -1 for a height that it could not find */
            number.set &= number.value > 0;
        heights->of[i] = number;
        heights->places[i] = bmc_property_place(face, property);
    }
    heights->line_gap = face->line_gap;
    return heights;
}
