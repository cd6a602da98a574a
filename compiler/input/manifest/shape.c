#include "input/manifest/shape.h"

#include "model/date.h"
#include "model/settings.h"

static const char *const ink_names[4] = {"auto", "alpha", "dark", "light"};
const char *const bmc_blend_names[5] = {"multiply", "darken", "hardLight", "sourceAtop", "xor"};

/* clang-format off */
#define INTEGER(low, high) (&(const bmc_shape){BMC_SHAPE_INTEGER, .lowest = (low), .highest = (high)})
#define CHOICE(names) (&(const bmc_shape){BMC_SHAPE_CHOICE, .choices = (names), .count = BMC_COUNT(names)})
#define RECORD(members) (&(const bmc_shape){BMC_SHAPE_RECORD, .keys = (members), .count = BMC_COUNT(members)})
#define LIST(of) (&(const bmc_shape){BMC_SHAPE_LIST, .item = (of)})
#define WORDS(of) (&(const bmc_shape){BMC_SHAPE_LIST, .item = (of), .words = true})
#define MAP(of) (&(const bmc_shape){BMC_SHAPE_MAP, .item = (of)})
#define KEY(key, ...) {key, .required = false, .shape = __VA_ARGS__}
#define REQUIRED(key, ...) {key, .required = true, .shape = __VA_ARGS__}

static const bmc_shape boolean = {.kind = BMC_SHAPE_BOOLEAN};
static const bmc_shape text = {.kind = BMC_SHAPE_TEXT};
static const bmc_shape string = {.kind = BMC_SHAPE_STRING};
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
    KEY("style", &string),
    KEY("version", &string),
    KEY("vendor", &string),
    KEY("date", &date),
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
    KEY("names", MAP(&string)),
    KEY("weight", INTEGER(1, 1000)),
    KEY("widthClass", INTEGER(1, 9)),
    KEY("italic", &boolean),
    KEY("unitsPerEm", INTEGER(16, 16384)),
    KEY("ascender", &int16),
    KEY("descender", &int16),
    KEY("lineGap", &size16),
    KEY("verticalAdvance", &size16),
    KEY("xHeight", &size16),
    KEY("capHeight", &size16),
    KEY("underlinePosition", &int16),
    KEY("underlineThickness", &size16),
    KEY("space", &boolean),
    KEY("spaceWidth", &size16),
};

#define METRIC_KEYS                                                                                \
    KEY("bearingX", &int16),                                                                       \
    KEY("bearingY", &int16),                                                                       \
    KEY("advance", &size16),                                                                       \
    KEY("verticalBearingX", &int16),                                                               \
    KEY("verticalBearingY", &int16),                                                               \
    KEY("verticalAdvance", &size16),                                                               \
    KEY("indexFormat", INTEGER(1, 5)),                                                             \
    KEY("imageFormat", INTEGER(1, 19)),                                                            \
    KEY("ink", CHOICE(ink_names))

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

static const bmc_key sheet_keys[] = {
    REQUIRED("image", &image),
    REQUIRED("cellWidth", &side),
    REQUIRED("cellHeight", &side),
    KEY("margin", &gap),
    KEY("spacing", &gap),
    KEY("columns", &side),
    KEY("text", LIST(&text)),
    KEY("unicode", LIST(&string)),
    KEY("names", WORDS(&glyph_name)),
    METRIC_KEYS,
};

static const bmc_key strike_keys[] = {
    KEY("name", &string),
    KEY("ppem", &ppem),
    KEY("ppemX", &ppem),
    KEY("ppemY", &ppem),
    KEY("ppi", &uint16),
    KEY("size", &side),
    KEY("bitDepth", INTEGER(1, 32)),
    KEY("tables", &bmc_setting_table[BMC_SETTING_tables].shape),
    KEY("raw", &boolean),
    KEY("vertical", &boolean),
    KEY("verbatim", &boolean),
    KEY("lineMetrics", RECORD(bmc_line_keys)),
    KEY("verticalLineMetrics", RECORD(bmc_line_keys)),
    KEY("sources", LIST(&path)),
    KEY("sheets", LIST(RECORD(sheet_keys))),
    KEY("bdf", LIST(&path)),
    KEY("charset", &string),
    METRIC_KEYS,
};

static const bmc_key scaled_strike_keys[] = {
    REQUIRED("ppem", INTEGER(1, 255)),
    KEY("ppemX", INTEGER(1, 255)),
    REQUIRED("substitutePpem", INTEGER(1, 255)),
    KEY("substitutePpemX", INTEGER(1, 255)),
    KEY("lineMetrics", RECORD(bmc_line_keys)),
    KEY("verticalLineMetrics", RECORD(bmc_line_keys)),
};

static const bmc_key component_keys[] = {
    REQUIRED("glyph", &string),
    KEY("x", INTEGER(INT8_MIN, INT8_MAX)),
    KEY("y", INTEGER(INT8_MIN, INT8_MAX)),
};

static const bmc_shape components = {BMC_SHAPE_LIST, .lowest = 1, .item = RECORD(component_keys)};

static const bmc_key crop_keys[] = {
    REQUIRED("x", &gap),
    REQUIRED("y", &gap),
    REQUIRED("width", &side),
    REQUIRED("height", &side),
};

static const bmc_key mask_keys[] = {
    REQUIRED("image", &image),
    KEY("blend", CHOICE(bmc_blend_names)),
    KEY("originX", &int16),
    KEY("originY", &int16),
};

#define PICTURE_KEYS                                                                               \
    KEY("image", &image),                                                                          \
    KEY("crop", RECORD(crop_keys)),                                                                \
    KEY("blank", &boolean),                                                                        \
    KEY("dupe", &string),                                                                          \
    KEY("flip", &string),                                                                          \
    KEY("components", &components),                                                                \
    KEY("width", INTEGER(0, 255)),                                                                 \
    KEY("height", INTEGER(0, 255)),                                                                \
    KEY("mask", RECORD(mask_keys)),                                                                \
    KEY("originX", &int16),                                                                        \
    KEY("originY", &int16),                                                                        \
    METRIC_KEYS

static const bmc_key bitmap_keys[] = {PICTURE_KEYS};
static const bmc_shape bitmap = {BMC_SHAPE_IMAGE, .otherwise = RECORD(bitmap_keys)};

static const bmc_key glyph_keys[] = {
    KEY("name", &glyph_name),
    KEY("unicode", LIST(&string)),
    KEY("text", LIST(&text)),
    KEY("images", MAP(&bitmap)),
    KEY("advanceUnits", &uint16),
    KEY("verticalAdvanceUnits", &uint16),
    PICTURE_KEYS,
};

static const bmc_key subset_keys[] = {
    KEY("ranges", LIST(&string)),
    KEY("sequences", LIST(&string)),
    KEY("file", &path),
};

static const bmc_key manifest_keys[] = {
    KEY("$schema", &text),
    KEY("font", RECORD(font_keys)),
    KEY("strikes", LIST(RECORD(strike_keys))),
    KEY("scaledStrikes", LIST(RECORD(scaled_strike_keys))),
    KEY("sources", LIST(&path)),
    KEY("flags", LIST(&path)),
    KEY("exclude", LIST(&path)),
    KEY("sheets", LIST(RECORD(sheet_keys))),
    KEY("ink", CHOICE(ink_names)),
    KEY("glyphs", LIST(RECORD(glyph_keys))),
    KEY("glyphOrder", LIST(&string)),
    KEY("aliases", MAP(&string)),
    KEY("extraTables", MAP(&path)),
    KEY("subset", RECORD(subset_keys)),
#define SETTING(kind, field, flag, key, commands, value, help, ...)                                \
    {key, &bmc_setting_table[BMC_SETTING_##field].shape, false, help},
#define OPTION(...)
#include "model/settings.def"
};

const bmc_shape bmc_manifest_shape = {
    BMC_SHAPE_RECORD, .keys = manifest_keys, .count = BMC_COUNT(manifest_keys)};
/* clang-format on */

_Static_assert(BMC_COUNT(font_keys) <= BMC_MOST_KEYS && BMC_COUNT(strike_keys) <= BMC_MOST_KEYS &&
                   BMC_COUNT(glyph_keys) <= BMC_MOST_KEYS &&
                   BMC_COUNT(manifest_keys) <= BMC_MOST_KEYS,
               "raise BMC_MOST_KEYS");
