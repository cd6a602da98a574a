/* One size of a pixel font as it was read: what the parsers of all formats share. */
#ifndef BMC_INPUT_PIXEL_FACE_H
#define BMC_INPUT_PIXEL_FACE_H

#include "model/image.h"
#include "support/run.h"

/* The X font properties that bear on the font. The first 14 are the fields of an XLFD name. */
typedef enum bmc_property {
    BMC_PROPERTY_FOUNDRY,
    BMC_PROPERTY_FAMILY_NAME,
    BMC_PROPERTY_WEIGHT_NAME,
    BMC_PROPERTY_SLANT,
    BMC_PROPERTY_SETWIDTH_NAME,
    BMC_PROPERTY_ADD_STYLE_NAME,
    BMC_PROPERTY_PIXEL_SIZE,
    BMC_PROPERTY_POINT_SIZE,
    BMC_PROPERTY_RESOLUTION_X,
    BMC_PROPERTY_RESOLUTION_Y,
    BMC_PROPERTY_SPACING,
    BMC_PROPERTY_AVERAGE_WIDTH,
    BMC_PROPERTY_CHARSET_REGISTRY,
    BMC_PROPERTY_CHARSET_ENCODING,
    BMC_PROPERTY_FONT,
    BMC_PROPERTY_FONT_ASCENT,
    BMC_PROPERTY_FONT_DESCENT,
    BMC_PROPERTY_DEFAULT_CHAR,
    BMC_PROPERTY_X_HEIGHT, /* this and the next three are in the order of bmc_height */
    BMC_PROPERTY_CAP_HEIGHT,
    BMC_PROPERTY_UNDERLINE_POSITION,
    BMC_PROPERTY_UNDERLINE_THICKNESS,
    BMC_PROPERTY_COPYRIGHT,
    BMC_PROPERTY_NOTICE,
    BMC_PROPERTY_FONT_VERSION,
    BMC_PROPERTIES
} bmc_property;

extern const char *const bmc_property_names[BMC_PROPERTIES];

/* The properties that are records of the name table as they stand. */
typedef struct bmc_name_property {
    bmc_property property;
    uint16_t name_id;
} bmc_name_property;

extern const bmc_name_property bmc_name_properties[3];

enum { BMC_UNENCODED = -1, BMC_FACE_NAME_IDS = 20 };

typedef struct bmc_pixel_glyph {
    const uint8_t *pixels; /* as in a raw bmc_image, in the run's arena */
    const char *name;      /* borrowed from the file, without a closing NUL */
    int32_t code;          /* in the file's charset, or BMC_UNENCODED */
    uint32_t line;
    uint16_t width, height;
    int16_t left, top, advance;
    int16_t vertical_left, vertical_top, vertical_advance;
    uint8_t name_length;
    bool has_vertical;
} bmc_pixel_glyph;

typedef struct bmc_pixel_face {
    bmc_run *run;
    const char *path;
    bmc_arena scratch;   /* holds `glyphs` */
    size_t pixel_budget; /* bytes; keeps a small file from expanding without bound */
    unsigned faults;

    struct {
        const char *text; /* UTF-8, trimmed, in the run's arena; NULL when absent or empty */
        uint32_t line;
    } properties[BMC_PROPERTIES];
    /* What the file says outside its properties, for when they are silent. */
    bmc_optional ppem, ascent, descent, default_code;
    int32_t line_gap;
    bmc_optional points; /* BDF's SIZE as it stands */
    bool is_unicode;     /* by the format's definition */
    /* The records of the name table that an editor's file has, by ID; in the run's arena. */
    const char *names[BMC_FACE_NAME_IDS];
    const char *vendor;
    uint8_t depth;
    BMC_LIST(bmc_pixel_glyph) glyphs;
} bmc_pixel_face;

/* A fault that may recur in every glyph, to be reported once with its first place. */
typedef struct bmc_line_tally {
    uint32_t count, line;
    int32_t code;
} bmc_line_tally;

static inline void bmc_line_tally_add(bmc_line_tally *tally, uint32_t line, int32_t code)
{
    if (tally->count++ == 0) {
        tally->line = line;
        tally->code = code;
    }
}

static inline bmc_place bmc_pixel_face_place(const bmc_pixel_face *face, uint32_t line)
{
    return (bmc_place){.file = face->path, .line = line};
}

static inline const char *bmc_property_text(const bmc_pixel_face *face, bmc_property property)
{
    return face->properties[property].text;
}

static inline bmc_place bmc_property_place(const bmc_pixel_face *face, bmc_property property)
{
    return bmc_pixel_face_place(face, face->properties[property].line);
}

static inline size_t bmc_pixel_glyph_size(const bmc_pixel_face *face, const bmc_pixel_glyph *glyph)
{
    return bmc_row_bytes(glyph->width, face->depth) * glyph->height;
}

bool bmc_pixel_glyph_has_ink(const bmc_pixel_face *face, const bmc_pixel_glyph *glyph);

/* Sets one pixel of rows that start blank. `value` is within the depth. */
static inline void bmc_pixel_put(uint8_t *rows, uint32_t width, unsigned depth, uint32_t x,
                                 uint32_t y, unsigned value)
{
    rows[y * bmc_row_bytes(width, depth) + x * depth / 8] |=
        (uint8_t)(value << (8 - depth - x * depth % 8));
}

/* Logs an error and yields BMC_ERR_INPUT. */
bmc_status bmc_pixel_face_fault(bmc_pixel_face *face, uint32_t line, const char *code,
                                const char *format, ...) BMC_PRINTF(4, 5);

/* Whether to stop reading: after so many faults, or beyond a limit, the rest would be noise. */
bool bmc_pixel_face_is_hopeless(const bmc_pixel_face *face);

/* Takes bytes from the pixel budget, or logs that it is used up. */
bmc_status bmc_pixel_face_spend(bmc_pixel_face *face, uint32_t line, size_t size);

/* Gives the glyph blank pixels of its size, for the caller to fill. */
bmc_status bmc_pixel_face_give_pixels(bmc_pixel_face *face, bmc_pixel_glyph *glyph,
                                      uint8_t **pixels);

/* Appends the glyph. With `pixels` it also gives it blank ones, for the caller to fill. */
bmc_status bmc_pixel_face_add(bmc_pixel_face *face, const bmc_pixel_glyph *glyph, uint8_t **pixels);

/* The property of that name in any letter case, or BMC_PROPERTIES. */
bmc_property bmc_property_named(bmc_bytes name);

/* `value` is UTF-8 or, failing that, Windows-1252. */
bmc_status bmc_pixel_face_set(bmc_pixel_face *face, bmc_property property, bmc_bytes value,
                              uint32_t line);

/* The same, for UTF-8 text. NULL leaves the property as it is. */
bmc_status bmc_pixel_face_set_text(bmc_pixel_face *face, bmc_property property, const char *text,
                                   uint32_t line);

/* Notes that the file holds things, such as "kerning pairs", which the font will lack. */
void bmc_pixel_face_note_unbuilt(const bmc_pixel_face *face, bmc_line_tally found, const char *what,
                                 const char *remedy);

/* Fills absent properties from the font's name, if that follows the XLFD convention. */
bmc_status bmc_pixel_face_expand_name(bmc_pixel_face *face);

/* The charset as the font's XLFD name gives it, or NULL. */
const char *bmc_pixel_face_named_charset(const bmc_pixel_face *face);

/* Left out when absent and, with a warning, when it is no number within ±`limit`. */
bmc_optional bmc_pixel_face_number(const bmc_pixel_face *face, bmc_property property,
                                   int32_t limit);

#endif
