/* Outlines that were traced from a strike: the table that marks them, and their pixels. */
#ifndef BMC_TABLES_TRACED_H
#define BMC_TABLES_TRACED_H

#include "format/bit_mask.h"
#include "sfnt/container.h"
#include "sfnt/loca.h"
#include "support/contours.h"

/* A table of bitmapc's own: u16 version 1, u16 ppemX, u16 ppemY. It tells a later build that glyf
 * only repeats a strike, and must follow it. Browsers and font editors drop it. */
#define BMC_TRACED_TAG BMC_TAG('P', 'I', 'X', 'L')

/* Adds that table and a prep program, and tells the sfnt's maxp of the program. */
void bmc_traced_write(const bmc_planned_strike *strike, bmc_sfnt *sfnt);

typedef struct bmc_traced_reader {
    const bmc_font *font;
    bmc_outlines outlines;
    uint32_t ppem_x, ppem_y;
    bmc_point pixel;       /* in font units */
    uint64_t pixel_budget; /* keeps a small file from expanding without bound */
    bmc_contour_space space;
    bmc_writer edges, rows;
} bmc_traced_reader;

/* False unless the carried tables have the mark and an em of whole pixels. */
bool bmc_traced_open(const bmc_font *font, bmc_traced_reader *reader);
void bmc_traced_release(bmc_traced_reader *reader);

/* The pixels that readers draw from a glyph's outline, which last until the next call. *mask comes
 * with a box, which may be empty, and keeps that if the outline lies within it.
 * BMC_ERR_INPUT, unlogged, unless it follows pixel edges, clockwise and without overlaps. */
bmc_status bmc_traced_read(bmc_traced_reader *reader, uint32_t glyph, bmc_bit_mask *mask);

#endif
