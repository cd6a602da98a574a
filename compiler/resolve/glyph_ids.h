/* Makes an existing font without outlines like one made from pictures, so that it can lose glyphs.
 */
#ifndef BMC_RESOLVE_GLYPH_IDS_H
#define BMC_RESOLVE_GLYPH_IDS_H

#include "model/font.h"

/* The font gives up its glyph IDs, and the tables that depend on them. */
bmc_status bmc_glyph_ids_free(bmc_run *run, bmc_font *font);

/* For a font that HarfBuzz is about to cut: maps the digits without pictures as is decided. */
bmc_status bmc_blank_digits_remap(bmc_run *run, bmc_font *font);

/* Whether the font maps a digit without a picture otherwise than `digits` asks. */
bmc_status bmc_blank_digits_differ(bmc_arena *arena, const bmc_font *font, bmc_digits digits,
                                   bool *differ);

#endif
