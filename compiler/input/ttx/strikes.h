/* Imports a TTX file's bitmap tables, and those of its base that it does not replace. */
#ifndef BMC_INPUT_TTX_STRIKES_H
#define BMC_INPUT_TTX_STRIKES_H

#include "input/ttx/base.h"

void bmc_ttx_import_bitmap_tables(bmc_ttx *ttx, const bmc_ttx_file *file, const bmc_ttx_base *base);

/* For a file without <GlyphOrder>: adds .notdef, then the glyphs of the bitmap tables and of hmtx
 * in the order of their first appearance. */
bmc_status bmc_ttx_derive_glyph_order(bmc_ttx *ttx, const bmc_ttx_file *file);

#endif
