/* What the two layouts of a PNG preview share: a canvas, and glyphs as FreeType draws them. */
#ifndef BMC_REPORT_PREVIEW_SHEET_H
#define BMC_REPORT_PREVIEW_SHEET_H

#include "format/face.h"
#include "report/preview/reader.h"
#include "report/shown_font.h"

enum { BMC_SHEET_MOST_PIXELS = 48 << 20, BMC_SHEET_WHITE = 255 };

typedef struct bmc_sheet {
    bmc_run *run;
    const bmc_shown_font *font;
    const bmc_shown_strike *strike;
    bmc_freetype reader; /* open at that strike */
    bmc_pixels canvas;
    bmc_writer memory; /* the canvas's */
    size_t blanks;     /* glyphs with a picture that FreeType did not draw */
    uint32_t first_blank;
} bmc_sheet;

/* Logs a size above BMC_SHEET_MOST_PIXELS. */
bmc_status bmc_sheet_make_canvas(bmc_sheet *sheet, int64_t width, int64_t height);

/* bmc_freetype_draw, counting the blanks. */
bmc_status bmc_sheet_render(bmc_sheet *sheet, uint32_t glyph, bmc_drawn_glyph *drawn);
void bmc_sheet_warn_of_blanks(const bmc_sheet *sheet);

/* Boxes are in the strike's pixels, y upward. That of a line is never empty. */
bmc_box bmc_sheet_line_box(const bmc_shown_strike *strike, int32_t advance);
void bmc_box_widen(bmc_box *box, int32_t left, int32_t top, int64_t width, int64_t height);

/* Pixel fonts are enlarged until they can be read. */
int32_t bmc_sheet_zoom(const bmc_shown_strike *strike, bmc_box box);

/* contact_sheet.c lays out every glyph in a labelled grid. */
bmc_status bmc_contact_sheet_draw(bmc_sheet *sheet);

/* text_line.c lays out a shaped line of text. */
bmc_status bmc_text_line_draw(bmc_sheet *sheet, const bmc_shaped_line *line);

#endif
