/* Takes one glyph out of a document of the SVG table, with just the definitions that it uses. A
 * document may hold thousands of glyphs, and the renderer would read them all for each. */
#ifndef BMC_INPUT_VECTOR_SVG_EXCERPT_H
#define BMC_INPUT_VECTOR_SVG_EXCERPT_H

#include "image/fault.h"
#include "support/writer.h"

typedef struct bmc_svg_source bmc_svg_source;

/* Vets and parses the document. BMC_ERR_INPUT comes with *fault. Close it whatever the outcome. */
bmc_status bmc_svg_source_open(bmc_bytes text, bmc_svg_source **source, bmc_image_fault *fault);
void bmc_svg_source_close(bmc_svg_source *source);

/* Appends elements that draw the glyph in font units, with y downward. Appends nothing if the
 * document has no element for it. */
bmc_status bmc_svg_source_excerpt(bmc_svg_source *source, uint32_t glyph, uint32_t units_per_em,
                                  bmc_writer *into);

#endif
