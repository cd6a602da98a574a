/* A web page that needs no other file: JSON data, the pictures, and a script that lays them out.
 * Text from a font reaches the page only as JSON strings, which the scripts use only as text. */
#ifndef BMC_REPORT_PAGE_PAGE_H
#define BMC_REPORT_PAGE_PAGE_H

#include "image/png/encode.h"
#include "report/painter.h"

typedef enum bmc_page_kind { BMC_PAGE_PREVIEW, BMC_PAGE_DIFF } bmc_page_kind;

/* Start from {0} and set `run`. Write the members of one JSON object to `data`, which remembers any
 * failure, and end with bmc_page_save. */
typedef struct bmc_page {
    bmc_run *run;
    bmc_writer data;
    bmc_writer pictures;
    bmc_map picture_by_art;
    bmc_painter painter;
    bmc_png_encoder encoder;
    bmc_writer scratch;
} bmc_page;

void bmc_page_string(bmc_page *page, const char *text);

/* The member "strikes": each strike's name, ppem and line. */
void bmc_page_strikes(bmc_page *page, const bmc_shown_font *font);

/* [left, top, width, height, advance, picture], or null for a NULL view. */
void bmc_page_view(bmc_page *page, const bmc_shown_strike *strike, const bmc_view *view);

/* Releases the page, whatever the outcome. */
bmc_status bmc_page_save(bmc_page *page, bmc_page_kind kind, const char *path);

#endif
