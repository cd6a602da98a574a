/* Where the fields lie in the tables of fixed layout, and what their flags mean. */
#ifndef BMC_SFNT_FIELDS_H
#define BMC_SFNT_FIELDS_H

#include "support/reader.h"

enum {
    BMC_HEAD_REVISION = 4,
    BMC_HEAD_CHECKSUM_ADJUSTMENT = 8,
    BMC_HEAD_FLAGS = 16,
    BMC_HEAD_UNITS_PER_EM = 18,
    BMC_HEAD_CREATED = 20,
    BMC_HEAD_MODIFIED = 28,
    BMC_HEAD_BOX = 36,
    BMC_HEAD_MAC_STYLE = 44,
    BMC_HEAD_LOWEST_PPEM = 46,
    BMC_HEAD_LOCA_FORMAT = 50,
    BMC_HEAD_BYTES = 54,

    BMC_MAXP_GLYPH_COUNT = 4,
    BMC_MAXP_SHORT_BYTES = 6,
    BMC_MAXP_POINTS = 6, /* these two, and then the same for composites */
    BMC_MAXP_CONTOURS = 8,
    BMC_MAXP_COMPONENTS = 28,
    BMC_MAXP_COMPONENT_DEPTH = 30,
    BMC_MAXP_LONG_BYTES = 32,

    BMC_HHEA_ASCENDER = 4,
    BMC_HHEA_DESCENDER = 6,
    BMC_HHEA_LINE_GAP = 8,
    BMC_HHEA_ADVANCE_MAX = 10,
    BMC_HHEA_CARET_SLOPE = 18,
    BMC_HHEA_CARET_OFFSET = 22,
    BMC_HHEA_METRIC_COUNT = 34,
    BMC_HHEA_BYTES = 36,

    BMC_OS2_AVERAGE_WIDTH = 2,
    BMC_OS2_WEIGHT = 4,
    BMC_OS2_WIDTH_CLASS = 6,
    BMC_OS2_EMBEDDING = 8,
    BMC_OS2_SUBSCRIPT = 10,
    BMC_OS2_STRIKEOUT_SIZE = 26,
    BMC_OS2_STRIKEOUT_POSITION = 28,
    BMC_OS2_FAMILY_CLASS = 30,
    BMC_OS2_PANOSE_WEIGHT = 34, /* the proportion is the byte after it */
    BMC_OS2_UNICODE_RANGES = 42,
    BMC_OS2_VENDOR = 58,
    BMC_OS2_SELECTION = 62,
    BMC_OS2_FIRST_CHARACTER = 64,
    BMC_OS2_LAST_CHARACTER = 66,
    BMC_OS2_TYPO_ASCENDER = 68,
    BMC_OS2_TYPO_DESCENDER = 70,
    BMC_OS2_TYPO_LINE_GAP = 72,
    BMC_OS2_WIN_ASCENT = 74,
    BMC_OS2_WIN_DESCENT = 76,
    BMC_OS2_X_HEIGHT = 86,
    BMC_OS2_CAP_HEIGHT = 88,
    BMC_OS2_MAX_CONTEXT = 94,

    BMC_POST_ITALIC_ANGLE = 4,
    BMC_POST_UNDERLINE_POSITION = 8,
    BMC_POST_UNDERLINE_THICKNESS = 10,
    BMC_POST_FIXED_PITCH = 12
};

enum { BMC_MAC_STYLE_ITALIC = 2 };
enum { BMC_OS2_ITALIC = 1 << 0, BMC_OS2_BOLD = 1 << 5, BMC_OS2_REGULAR = 1 << 6 };

enum { BMC_SVG_HEADER_BYTES = 10, BMC_SVG_RECORD_BYTES = 12 };

/* FreeType ignores an sbix table without the first. */
enum { BMC_SBIX_ALWAYS_SET = 1, BMC_SBIX_DRAW_OUTLINES = 2 };

/* Which way the small metrics of a BitmapSize record run. */
enum { BMC_STRIKE_HORIZONTAL = 1, BMC_STRIKE_VERTICAL = 2 };

static inline int32_t bmc_i16_at(bmc_bytes bytes, size_t offset)
{
    return (int16_t)bmc_u16_at(bytes, offset);
}

#endif
