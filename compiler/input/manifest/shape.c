#include "input/manifest/shape.h"

#include <string.h>

#include "model/date.h"
#include "model/settings.h"

static const char *const ink_names[4] = {"auto", "alpha", "dark", "light"};
const char *const bmc_blend_names[5] = {"multiply", "darken", "hardLight", "sourceAtop", "xor"};

/* clang-format off */
#define INTEGER(low, high) (&(const bmc_shape){BMC_SHAPE_INTEGER, .lowest = (low), .highest = (high)})
#define CHOICE(names) (&(const bmc_shape){BMC_SHAPE_CHOICE, .choices = (names), .count = BMC_COUNT(names)})
#define RECORD(variable, title, members) static const bmc_shape variable = {BMC_SHAPE_RECORD, .name = (title), .keys = (members), .count = BMC_COUNT(members)}
#define LIST(of) (&(const bmc_shape){BMC_SHAPE_LIST, .item = (of)})
#define WORDS(of) (&(const bmc_shape){BMC_SHAPE_LIST, .item = (of), .words = true})
#define MAP(of) (&(const bmc_shape){BMC_SHAPE_MAP, .item = (of)})
/* A name, a shape, and maybe a description. */
#define KEY(key, ...) {key, .required = false, .shape = __VA_ARGS__}
#define REQUIRED(key, ...) {key, .required = true, .shape = __VA_ARGS__}

static const bmc_shape boolean = {.kind = BMC_SHAPE_BOOLEAN};
static const bmc_shape text = {.kind = BMC_SHAPE_TEXT};
static const bmc_shape string = {.kind = BMC_SHAPE_STRING};
static const bmc_shape code_points = {BMC_SHAPE_STRING, .is_hexadecimal = true};
static const bmc_shape path = {.kind = BMC_SHAPE_PATH};
static const bmc_shape image = {.kind = BMC_SHAPE_IMAGE};
static const bmc_shape int16 = {BMC_SHAPE_INTEGER, .lowest = INT16_MIN, .highest = INT16_MAX};
static const bmc_shape uint16 = {BMC_SHAPE_INTEGER, .lowest = 0, .highest = UINT16_MAX};
static const bmc_shape size16 = {BMC_SHAPE_INTEGER, .lowest = 0, .highest = INT16_MAX};
static const bmc_shape ppem = {BMC_SHAPE_INTEGER, .lowest = 1, .highest = BMC_MAX_PPEM};
static const bmc_shape side = {BMC_SHAPE_INTEGER, .lowest = 1, .highest = BMC_MAX_IMAGE_SIDE};
static const bmc_shape gap = {BMC_SHAPE_INTEGER, .lowest = 0, .highest = BMC_MAX_IMAGE_SIDE};
static const bmc_shape date = {BMC_SHAPE_INTEGER, .highest = BMC_LAST_DATE, .otherwise = &string};

/* post gives a name's length one byte. */
static const bmc_shape glyph_name = {BMC_SHAPE_STRING, .highest = UINT8_MAX};

static const bmc_key font_keys[] = {
    KEY("family", &string),
    KEY("style", &string, "such as \"Regular\" or \"Bold Italic\""),
    KEY("version", &string, "such as \"1.000\""),
    KEY("vendor", &string, "up to four ASCII characters"),
    KEY("date", &date, "seconds since 1970, \"2025-03-01\" or \"2025-03-01T12:00:00Z\""),
    KEY("copyright", &string),
    KEY("trademark", &string),
    KEY("manufacturer", &string),
    KEY("designer", &string),
    KEY("description", &string),
    KEY("vendorUrl", &string),
    KEY("designerUrl", &string),
    KEY("license", &string),
    KEY("licenseUrl", &string),
    KEY("sampleText", &string),
    KEY("names", MAP(&string), "any name-table string, by its ID"),
    KEY("weight", INTEGER(1, 1000)),
    KEY("widthClass", INTEGER(1, 9)),
    KEY("italic", &boolean),
    KEY("unitsPerEm", INTEGER(16, 16384)),
    KEY("ascender", &int16),
    KEY("descender", &int16, "negative below the baseline"),
    KEY("lineGap", &size16),
    KEY("verticalAdvance", &size16, "the glyphs' advance in vertical text"),
    KEY("xHeight", &size16),
    KEY("capHeight", &size16),
    KEY("underlinePosition", &int16),
    KEY("underlineThickness", &size16),
    KEY("space", &boolean,
        "false leaves out the blank U+0020 that is added when no glyph has it"),
    KEY("spaceWidth", &size16, "the advance of that space"),
};
RECORD(font_record, "font", font_keys);

#define METRIC_KEYS                                                                                \
    KEY("bearingX", &int16, "the image's left edge from the origin, in pixels"),                   \
    KEY("bearingY", &int16, "the image's top edge above the baseline, in pixels"),                 \
    KEY("advance", &size16, "in pixels"),                                                          \
    KEY("verticalBearingX", &int16,                                                                \
        "in pixels; asks for big metrics unless the strike is vertical"),                          \
    KEY("verticalBearingY", &int16,                                                                \
        "in pixels; asks for big metrics unless the strike is vertical"),                          \
    KEY("verticalAdvance", &size16,                                                                \
        "in pixels; asks for big metrics unless the strike is vertical"),                          \
    KEY("indexFormat", INTEGER(1, 5), "forces the index subtable format"),                         \
    KEY("imageFormat", INTEGER(1, 19), "forces the image format: 1, 2, 5 to 9, or 17 to 19"),      \
    KEY("ink", CHOICE(ink_names), "what counts as ink when a picture becomes a mask")

const bmc_key bmc_line_keys[10] = {
    KEY("ascender", &int16),
    KEY("descender", &int16),
    KEY("widthMax", &size16),
    KEY("caretSlopeNumerator", &int16),
    KEY("caretSlopeDenominator", &int16),
    KEY("caretOffset", &int16),
    KEY("minOriginSB", &int16),
    KEY("minAdvanceSB", &int16),
    KEY("maxBeforeBL", &int16),
    KEY("minAfterBL", &int16),
};
RECORD(line_record, "lineMetrics", bmc_line_keys);

static const bmc_key sheet_keys[] = {
    REQUIRED("image", &image, "a PNG"),
    REQUIRED("cellWidth", &side),
    REQUIRED("cellHeight", &side),
    KEY("margin", &gap, "pixels around the grid"),
    KEY("spacing", &gap, "pixels between cells"),
    KEY("columns", &side, "cells in a row; by default, as many as fit"),
    KEY("text", LIST(&text), "the cells' characters; in a list, each string starts a row"),
    KEY("unicode", LIST(&code_points), "the cells' code points and ranges: \"20-7E, A0-FF\""),
    KEY("names", WORDS(&glyph_name), "the cells' glyph names, with \"-\" for a cell to skip"),
    METRIC_KEYS,
};
RECORD(sheet_record, "sheet", sheet_keys);

static const bmc_key strike_keys[] = {
    KEY("name", &string, "a label for \"images\", to tell strikes of one ppem apart"),
    KEY("ppem", &ppem, "pixels per em"),
    KEY("ppemX", &ppem),
    KEY("ppemY", &ppem),
    KEY("ppi", &uint16, "for sbix"),
    KEY("size", &side, "the height in pixels that master art is scaled to"),
    KEY("bitDepth", INTEGER(1, 32), "1, 2, 4 or 8 for masks; 32 for colour"),
    KEY("tables", &bmc_setting_table[BMC_SETTING_tables].shape,
        "the tables that have this strike; by default all"),
    KEY("raw", &boolean, "stores colour as premultiplied BGRA instead of PNG"),
    KEY("vertical", &boolean, "its small metrics are vertical ones"),
    KEY("verbatim", &boolean,
        "treats it like a strike read from a font: images keep their boxes, and formats draw no warning"),
    KEY("lineMetrics", &line_record, "in pixels; those left out are computed"),
    KEY("verticalLineMetrics", &line_record, "in pixels; those left out are computed"),
    KEY("sources", LIST(&path), "folders, globs or files of art for this strike alone"),
    KEY("sheets", LIST(&sheet_record)),
    KEY("bdf", LIST(&path), "BDF, PCF, hex, SFD or kbitx files"),
    KEY("charset", &string, "their character set, in place of the one they state"),
    METRIC_KEYS,
};
RECORD(strike_record, "strike", strike_keys);

static const bmc_key scaled_strike_keys[] = {
    REQUIRED("ppem", INTEGER(1, 255), "the size on offer"),
    KEY("ppemX", INTEGER(1, 255)),
    REQUIRED("substitutePpem", INTEGER(1, 255), "the strike to scale"),
    KEY("substitutePpemX", INTEGER(1, 255)),
    KEY("lineMetrics", &line_record, "in pixels; those left out are computed"),
    KEY("verticalLineMetrics", &line_record, "in pixels; those left out are computed"),
};
RECORD(scaled_strike_record, "scaledStrike", scaled_strike_keys);

static const bmc_key component_keys[] = {
    REQUIRED("glyph", &code_points, "its name or sequence"),
    KEY("x", INTEGER(INT8_MIN, INT8_MAX), "from the composite's left edge"),
    KEY("y", INTEGER(INT8_MIN, INT8_MAX), "down from the composite's top edge"),
};
RECORD(component_record, "component", component_keys);

static const bmc_shape components = {BMC_SHAPE_LIST, .lowest = 1, .item = &component_record};

static const bmc_key crop_keys[] = {
    REQUIRED("x", &gap),
    REQUIRED("y", &gap),
    REQUIRED("width", &side),
    REQUIRED("height", &side),
};
RECORD(crop_record, "crop", crop_keys);

static const bmc_key mask_keys[] = {
    REQUIRED("image", &image),
    KEY("blend", CHOICE(bmc_blend_names)),
    KEY("originX", &int16),
    KEY("originY", &int16),
};
RECORD(mask_record, "mask", mask_keys);

#define PICTURE_KEYS                                                                               \
    KEY("image", &image, "in a glyph, master art that is scaled for each strike"),                 \
    KEY("crop", &crop_record,                                                                      \
        "the part of the image to use, in pixels from its top left corner"),                       \
    KEY("blank", &boolean, "a bitmap with metrics and no pixels"),                                 \
    KEY("dupe", &code_points, "shows the image of this glyph, given by name or sequence"),              \
    KEY("flip", &code_points, "shows the image of this glyph mirrored; sbix only"),                     \
    KEY("components", &components, "makes a composite of other glyphs"),                           \
    KEY("width", INTEGER(0, 255), "of a composite's box"),                                         \
    KEY("height", INTEGER(0, 255), "of a composite's box"),                                        \
    KEY("mask", &mask_record, "Apple's sbix mask over the image"),                                 \
    KEY("originX", &int16, "the sbix origin offset as stored, in place of bearingX"),              \
    KEY("originY", &int16, "the sbix origin offset as stored, in place of bearingY"),              \
    METRIC_KEYS

static const bmc_key bitmap_keys[] = {PICTURE_KEYS};
RECORD(bitmap_record, "bitmap", bitmap_keys);
static const bmc_shape bitmap = {BMC_SHAPE_IMAGE, .otherwise = &bitmap_record};

static const bmc_key glyph_keys[] = {
    KEY("name", &glyph_name),
    KEY("unicode", LIST(&code_points),
        "its sequence in hexadecimal, such as \"1F468 200D 1F4BB\", or several"),
    KEY("text", LIST(&text), "its sequence as the text itself, or several"),
    KEY("images", MAP(&bitmap), "art for single strikes, by ppem or strike name"),
    KEY("advanceUnits", &uint16, "the advance in hmtx, in font units"),
    KEY("verticalAdvanceUnits", &uint16, "the advance in vmtx, in font units"),
    PICTURE_KEYS,
};
RECORD(glyph_record, "glyph", glyph_keys);

static const bmc_key subset_keys[] = {
    KEY("ranges", LIST(&code_points), "such as \"U+1F600-1F64F, U+2764\""),
    KEY("sequences", LIST(&code_points)),
    KEY("file", &path, "sequences or ranges, one to a line"),
};
RECORD(subset_record, "subset", subset_keys);

static const bmc_key manifest_keys[] = {
    KEY("$schema", &text),
    KEY("font", &font_record, "names, and metrics in font units"),
    KEY("strikes", LIST(&strike_record)),
    KEY("scaledStrikes", LIST(&scaled_strike_record), "EBSC records"),
    KEY("sources", LIST(&path), "folders, globs or files of master art, named by sequence"),
    KEY("flags", LIST(&path), "the same for flags named by region: US.png, GB-ENG.svg"),
    KEY("exclude", LIST(&path), "globs for files and folders to pass over"),
    KEY("sheets", LIST(&sheet_record), "sprite sheets of master art"),
    KEY("ink", CHOICE(ink_names), "what counts as ink when a picture becomes a mask"),
    KEY("glyphs", LIST(&glyph_record)),
    KEY("glyphOrder", LIST(&code_points), "names or sequences of the glyphs that come first"),
    KEY("aliases", MAP(&code_points),
        "further sequences, each with the name or sequence of the glyph that it draws"),
    KEY("extraTables", MAP(&path), "files to copy in as tables, by tag"),
    KEY("subset", &subset_record, "the glyphs to keep"),
#define SETTING(kind, field, flag, key, commands, value, help, ...)                                \
    {key, &bmc_setting_table[BMC_SETTING_##field].shape, help, false},
#define OPTION(...)
#include "model/settings.def"
};

const bmc_shape bmc_manifest_shape = {
    BMC_SHAPE_RECORD, .name = "manifest", .keys = manifest_keys, .count = BMC_COUNT(manifest_keys)};
/* clang-format on */

bool bmc_key_is_comment(const char *key)
{
    return strncmp(key, "//", 2) == 0 || strncmp(key, "_comment", 8) == 0 ||
           strncmp(key, "$comment", 8) == 0;
}

_Static_assert(BMC_COUNT(font_keys) <= BMC_MOST_KEYS && BMC_COUNT(strike_keys) <= BMC_MOST_KEYS &&
                   BMC_COUNT(glyph_keys) <= BMC_MOST_KEYS &&
                   BMC_COUNT(manifest_keys) <= BMC_MOST_KEYS,
               "raise BMC_MOST_KEYS");
