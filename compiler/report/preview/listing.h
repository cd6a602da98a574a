/* The glyphs that a preview shows: those that have pictures, in bmc_text_order. */
#ifndef BMC_REPORT_PREVIEW_LISTING_H
#define BMC_REPORT_PREVIEW_LISTING_H

#include "report/shown_font.h"

typedef struct bmc_listed_glyph {
    uint32_t glyph;
    bmc_sequence text;
} bmc_listed_glyph;

bmc_status bmc_preview_list(bmc_run *run, const bmc_shown_font *font, bmc_listed_glyph **glyphs,
                            size_t *count);

#endif
