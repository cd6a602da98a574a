/* Reads the drawings of an SVG table. */
#ifndef BMC_INPUT_VECTOR_SVG_TABLE_H
#define BMC_INPUT_VECTOR_SVG_TABLE_H

#include "input/vector/palette.h"

/* Sets excerpts[glyph], which is otherwise left NULL, for each wanted glyph that the table draws.
 * An excerpt is SVG for that glyph alone, with the palette's colours. Logs faults. */
bmc_status bmc_svg_table_read(bmc_run *run, const bmc_font *font, const bmc_font_colours *palette,
                              const bool *is_wanted, const bmc_payload **excerpts);

#endif
