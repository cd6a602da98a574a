/* Lays glyphs out as a contact sheet, or as a line of text. */
#ifndef BMC_REPORT_PREVIEW_SHEET_H
#define BMC_REPORT_PREVIEW_SHEET_H

#include "report/exhibit.h"
#include "report/preview/reader.h"

typedef struct bmc_sheet {
    bmc_run *run;
    const bmc_exhibit *font;
    const bmc_shown_strike *strike;
    bmc_freetype reader; /* open at that strike */
    bmc_pixels canvas;
    bmc_writer memory; /* the canvas's */
} bmc_sheet;

/* Both make the canvas, and warn about glyphs that have a picture which FreeType does not draw. */
bmc_status bmc_sheet_draw_glyphs(bmc_sheet *sheet);
bmc_status bmc_sheet_draw_line(bmc_sheet *sheet, const bmc_shaped_line *line);

#endif
