#include "input/pixel/face.h"

#include <string.h>

#include "input/text_file.h"
#include "support/limits.h"
#include "support/text.h"

enum { MOST_FAULTS = 100, XLFD_FIELDS = 14 };

const char *const bmc_property_names[BMC_PROPERTIES] = {"FOUNDRY",
                                                        "FAMILY_NAME",
                                                        "WEIGHT_NAME",
                                                        "SLANT",
                                                        "SETWIDTH_NAME",
                                                        "ADD_STYLE_NAME",
                                                        "PIXEL_SIZE",
                                                        "POINT_SIZE",
                                                        "RESOLUTION_X",
                                                        "RESOLUTION_Y",
                                                        "SPACING",
                                                        "AVERAGE_WIDTH",
                                                        "CHARSET_REGISTRY",
                                                        "CHARSET_ENCODING",
                                                        "FONT",
                                                        "FONT_ASCENT",
                                                        "FONT_DESCENT",
                                                        "DEFAULT_CHAR",
                                                        "X_HEIGHT",
                                                        "CAP_HEIGHT",
                                                        "UNDERLINE_POSITION",
                                                        "UNDERLINE_THICKNESS",
                                                        "COPYRIGHT",
                                                        "NOTICE",
                                                        "FONT_VERSION"};

const bmc_name_property bmc_name_properties[3] = {
    {BMC_PROPERTY_COPYRIGHT, 0}, {BMC_PROPERTY_FOUNDRY, 8}, {BMC_PROPERTY_NOTICE, 10}};

bmc_status bmc_pixel_face_fault(bmc_pixel_face *face, uint32_t line, const char *code,
                                const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bmc_log_list(&face->run->log, BMC_ERROR, bmc_pixel_face_place(face, line), code, format,
                 arguments);
    va_end(arguments);
    if (++face->faults == MOST_FAULTS)
        bmc_note(&face->run->log, bmc_pixel_face_place(face, line), "reading-stopped",
                 "the rest of the file was not read, after %d errors", MOST_FAULTS);
    return BMC_ERR_INPUT;
}

bool bmc_pixel_face_is_hopeless(const bmc_pixel_face *face)
{
    return face->faults >= MOST_FAULTS;
}

static bmc_status give_up(bmc_pixel_face *face, uint32_t line, const char *code,
                          const char *message)
{
    face->faults = MOST_FAULTS;
    return bmc_error(&face->run->log, bmc_pixel_face_place(face, line), code, "%s", message);
}

bool bmc_pixel_glyph_has_ink(const bmc_pixel_face *face, const bmc_pixel_glyph *glyph)
{
    size_t size = bmc_pixel_glyph_size(face, glyph);
    while (size && glyph->pixels[size - 1] == 0)
        size--;
    return size != 0;
}

bmc_status bmc_pixel_face_spend(bmc_pixel_face *face, uint32_t line, size_t size)
{
    if (size > face->pixel_budget)
        return give_up(face, line, "pixel-font-damaged",
                       "the glyphs claim far more pixels than the file holds; check their boxes");
    face->pixel_budget -= size;
    return BMC_OK;
}

bmc_status bmc_pixel_face_give_pixels(bmc_pixel_face *face, bmc_pixel_glyph *glyph,
                                      uint8_t **pixels)
{
    size_t size = bmc_pixel_glyph_size(face, glyph);
    BMC_TRY(bmc_pixel_face_spend(face, glyph->line, size));
    glyph->pixels = *pixels = bmc_arena_array(&face->run->arena, size, 1);
    return *pixels ? BMC_OK : BMC_ERR_MEMORY;
}

bmc_status bmc_pixel_face_add(bmc_pixel_face *face, const bmc_pixel_glyph *glyph, uint8_t **pixels)
{
    if (face->glyphs.count == BMC_MAX_GLYPHS)
        return give_up(face, glyph->line, "too-many-glyphs",
                       "a font holds at most 65535 glyphs; split the file over several fonts");
    bmc_pixel_glyph *added = BMC_PUSH(&face->scratch, &face->glyphs);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = *glyph;
    /* Pixels that glyphs share count for each of them, as each is written out. */
    if (!pixels)
        return bmc_pixel_face_spend(face, glyph->line,
                                    glyph->pixels ? bmc_pixel_glyph_size(face, glyph) : 0);
    return bmc_pixel_face_give_pixels(face, added, pixels);
}

bmc_property bmc_property_named(bmc_bytes name)
{
    char word[24] = {0};
    if (name.size == 0 || name.size >= sizeof word)
        return BMC_PROPERTIES;
    memcpy(word, name.data, name.size);
    int found = bmc_text_choose(word, bmc_property_names, BMC_PROPERTIES);
    return found < 0 ? BMC_PROPERTIES : (bmc_property)found;
}

bmc_status bmc_pixel_face_set(bmc_pixel_face *face, bmc_property property, bmc_bytes value,
                              uint32_t line)
{
    value.size = strnlen((const char *)value.data, value.size);
    bmc_writer decoded = {0};
    bmc_bytes text = {0};
    bmc_status status =
        bmc_text_file_decode(face->run, face->path, value, BMC_LEGACY_WESTERN, &decoded, &text);
    text = bmc_text_file_trim(text);
    if (status == BMC_OK && text.size) {
        const char *kept = bmc_arena_text(&face->run->arena, (const char *)text.data, text.size);
        face->properties[property].text = kept;
        face->properties[property].line = line;
        status = kept ? BMC_OK : BMC_ERR_MEMORY;
    }
    bmc_writer_release(&decoded);
    return status;
}

bmc_status bmc_pixel_face_set_text(bmc_pixel_face *face, bmc_property property, const char *text,
                                   uint32_t line)
{
    if (!text)
        return BMC_OK;
    return bmc_pixel_face_set(face, property, (bmc_bytes){(const uint8_t *)text, strlen(text)},
                              line);
}

void bmc_pixel_face_note_unbuilt(const bmc_pixel_face *face, bmc_line_tally found, const char *what,
                                 const char *remedy)
{
    if (found.count)
        bmc_note(&face->run->log, bmc_pixel_face_place(face, found.line), "not-built",
                 "%s are not built (%u in this file); %s", what, found.count, remedy);
}

/* The font's name from that field on, or NULL unless it is an XLFD name. */
static const char *name_field(const bmc_pixel_face *face, int field)
{
    const char *name = face->properties[BMC_PROPERTY_FONT].text;
    const char *found = NULL;
    int dashes = 0;
    for (const char *c = name; c && *c; c++)
        if (*c == '-' && dashes++ == field)
            found = c + 1;
    return dashes == XLFD_FIELDS && name[0] == '-' ? found : NULL;
}

bmc_status bmc_pixel_face_expand_name(bmc_pixel_face *face)
{
    for (int field = 0; field < XLFD_FIELDS; field++) {
        const char *text = name_field(face, field);
        if (text && *text != '*' && !face->properties[field].text)
            BMC_TRY(bmc_pixel_face_set(face, (bmc_property)field,
                                       (bmc_bytes){(const uint8_t *)text, strcspn(text, "-")},
                                       face->properties[BMC_PROPERTY_FONT].line));
    }
    return BMC_OK;
}

const char *bmc_pixel_face_named_charset(const bmc_pixel_face *face)
{
    return name_field(face, BMC_PROPERTY_CHARSET_REGISTRY);
}

bmc_optional bmc_pixel_face_number(const bmc_pixel_face *face, bmc_property property, int32_t limit)
{
    const char *text = face->properties[property].text;
    int64_t value;
    if (text && bmc_text_to_integer(text, &value) && value >= -limit && value <= limit)
        return bmc_some((int32_t)value);
    if (text)
        bmc_warn(&face->run->log, bmc_property_place(face, property), "property-ignored",
                 "%s is \"%.40s\" and was ignored; give a whole number up to %d",
                 bmc_property_names[property], text, limit);
    return (bmc_optional){0};
}
