/* Whether a pixel font is monospaced, and how wide its glyphs are: one rule for fonts and for BDF.
 */
#ifndef BMC_FORMAT_PITCH_H
#define BMC_FORMAT_PITCH_H

#include "support/base.h"

/* A tally of advances, in pixels or in font units. Start from {0}. */
typedef struct bmc_widths {
    int32_t narrowest, widest; /* apart from 0 */
    int32_t of_ascii;          /* the widest of those characters */
    bool has_third;            /* width */
    int64_t total, count;
} bmc_widths;

/* `code_point` is the glyph's character, or BMC_NONE. Controls do not count, as no one draws them.
 */
void bmc_widths_add(bmc_widths *widths, uint32_t code_point, int32_t advance);

/* The width of a cell if each glyph takes none, one or two and ASCII takes one, as in a terminal;
 * or else 0. */
int32_t bmc_widths_cell(const bmc_widths *widths);

/* The cell, or else the mean of the advances other than 0. */
int32_t bmc_widths_average(const bmc_widths *widths);

#endif
