/* Reads the drawings of an SVG table. */
#ifndef BMC_INPUT_VECTOR_SVG_TABLE_H
#define BMC_INPUT_VECTOR_SVG_TABLE_H

#include "image/fault.h"
#include "input/vector/palette.h"
#include "support/writer.h"

/* Sets excerpts[glyph], which is otherwise left NULL, for each wanted glyph that the table draws.
 * An excerpt is SVG for that glyph alone, with the palette's colours. Logs faults. */
bmc_status bmc_svg_table_read(bmc_run *run, const bmc_font *font, const bmc_font_colours *palette,
                              const bool *is_wanted, const bmc_payload **excerpts);

/* svg_excerpt.c takes one glyph out of a document of the SVG table, with just the definitions that
 * it uses. A document may hold thousands of glyphs, and the renderer would read them all for
 * each. */
typedef struct bmc_svg_source bmc_svg_source;

/* Vets and parses the document. BMC_ERR_INPUT comes with *fault. Close it whatever the outcome. */
bmc_status bmc_svg_source_open(bmc_bytes text, bmc_svg_source **source, bmc_image_fault *fault);
void bmc_svg_source_close(bmc_svg_source *source);

/* Appends elements that draw the glyph in font units, with y downward. Appends nothing if the
 * document has no element for it. */
bmc_status bmc_svg_source_excerpt(bmc_svg_source *source, uint32_t glyph, uint32_t units_per_em,
                                  bmc_writer *into);

#endif
