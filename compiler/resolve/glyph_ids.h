/* Makes an existing font without outlines like one made from pictures, for a subset or a web kit.
 */
#ifndef BMC_RESOLVE_GLYPH_IDS_H
#define BMC_RESOLVE_GLYPH_IDS_H

#include "model/font.h"

/* Whether it has any but that of .notdef, which some tools give a bitmap font. */
bool bmc_has_own_outlines(const bmc_font *font);

/* The font gives up its glyph IDs, and the tables that depend on them. */
bmc_status bmc_glyph_ids_free(bmc_run *run, bmc_font *font);

/* Frees them if the font that is the input maps a blank digit otherwise than "digits" says. */
bmc_status bmc_glyph_ids_free_for_digits(bmc_run *run, bmc_font *font);

#endif
