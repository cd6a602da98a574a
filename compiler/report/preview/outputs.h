/* A font's preview, as a page and as a picture. `strike` is the one to show first, or alone. */
#ifndef BMC_REPORT_PREVIEW_OUTPUTS_H
#define BMC_REPORT_PREVIEW_OUTPUTS_H

#include "report/shown_font.h"

/* `text`, which may be NULL, starts off the search. */
bmc_status bmc_preview_save_page(bmc_run *run, const bmc_shown_font *font,
                                 const bmc_shown_strike *strike, const char *text,
                                 const char *path);

/* A line of the options' text, or else a contact sheet. */
bmc_status bmc_preview_save_picture(bmc_run *run, const bmc_settings *settings,
                                    const bmc_shown_font *font, const bmc_shown_strike *strike,
                                    const char *path);

/* listing.c: the glyphs that a preview shows: those that have pictures, in bmc_text_order. */
typedef struct bmc_listed_glyph {
    uint32_t glyph;
    bmc_sequence text;
} bmc_listed_glyph;

bmc_status bmc_preview_list(bmc_run *run, const bmc_shown_font *font, bmc_listed_glyph **glyphs,
                            size_t *count);

#endif
