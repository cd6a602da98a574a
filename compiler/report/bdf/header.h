/* The lines of a BDF file that come before its glyphs. */
#ifndef BMC_REPORT_BDF_HEADER_H
#define BMC_REPORT_BDF_HEADER_H

#include "format/face.h"
#include "format/heights.h"
#include "report/shown_font.h"

/* What the header says of the glyphs, in pixels. */
typedef struct bmc_bdf_summary {
    size_t glyph_count;
    bmc_box box;
    char spacing;          /* 'P', 'M', or 'C' when all lie within one cell */
    int32_t average_width; /* in tenths */
    bmc_optional default_character;
    bmc_heights_request heights; /* without claims */
} bmc_bdf_summary;

bmc_status bmc_bdf_write_header(bmc_run *run, const bmc_font *font, const bmc_shown_strike *strike,
                                const bmc_bdf_summary *summary, bmc_writer *w);

#endif
