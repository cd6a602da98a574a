/* BDF's keywords and numbers, and the state that its header and glyph parsers share. */
#ifndef BMC_INPUT_PIXEL_BDF_SYNTAX_H
#define BMC_INPUT_PIXEL_BDF_SYNTAX_H

#include "input/pixel/face.h"
#include "input/pixel/line_cursor.h"

/* Those of a glyph come first, as they are the ones that recur. */
typedef enum bmc_bdf_keyword {
    BMC_BDF_STARTCHAR,
    BMC_BDF_ENCODING,
    BMC_BDF_SWIDTH,
    BMC_BDF_DWIDTH,
    BMC_BDF_BBX,
    BMC_BDF_BITMAP,
    BMC_BDF_ENDCHAR,
    BMC_BDF_SWIDTH1,
    BMC_BDF_DWIDTH1,
    BMC_BDF_VVECTOR,
    BMC_BDF_ATTRIBUTES,
    BMC_BDF_COMMENT,
    BMC_BDF_STARTFONT,
    BMC_BDF_SIZE,
    BMC_BDF_BITS_PER_PIXEL,
    BMC_BDF_FONTBOUNDINGBOX,
    BMC_BDF_STARTPROPERTIES,
    BMC_BDF_ENDPROPERTIES,
    BMC_BDF_CHARS,
    BMC_BDF_ENDFONT,
    BMC_BDF_OTHER,
    BMC_BDF_END_OF_FILE
} bmc_bdf_keyword;

/* The metrics that the header may state for all glyphs. */
typedef struct bmc_bdf_advances {
    bmc_optional advance, vertical_advance, vertical_origin_x, vertical_origin_y;
} bmc_bdf_advances;

typedef struct bmc_bdf_parser {
    bmc_pixel_face *face;
    bmc_cursor cursor; /* within the current line, after its keyword */
    bmc_bdf_keyword keyword;
    bmc_bytes word; /* the keyword as written */
    bmc_bdf_advances defaults;
    /* The latest glyph, and its text from after its code up to and including BITMAP. */
    bmc_pixel_glyph recent_glyph;
    bmc_bytes recent_text;
    uint32_t recent_lines;
    bmc_line_tally short_rows, clipped_rows, unknown_lines;
} bmc_bdf_parser;

/* Reads the word at the cursor as the current keyword. */
void bmc_bdf_read_keyword(bmc_bdf_parser *p);

/* Moves to the next line that is neither blank nor a comment, and reads its keyword. */
void bmc_bdf_next_line(bmc_bdf_parser *p);

/* Reads `least` to `most` numbers within ±`limit`, or logs that the line should look like `form`.
 * Values that the line leaves out stay as they are. */
bmc_status bmc_bdf_read_numbers(bmc_bdf_parser *p, int32_t *values, size_t least, size_t most,
                                int32_t limit, const char *form);

/* Reads the current line if it is DWIDTH, DWIDTH1 or VVECTOR. */
bmc_status bmc_bdf_read_advance(bmc_bdf_parser *p, bmc_bdf_advances *advances);

/* bdf_glyph.c: one glyph of a BDF file. Starts on a STARTCHAR line and, on success, ends on its
 * ENDCHAR. */
bmc_status bmc_bdf_parse_glyph(bmc_bdf_parser *p);

#endif
