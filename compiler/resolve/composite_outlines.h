/* Chromium moves an sbix picture to the corner of its glyph's outline. FreeType does so only if
 * that is no composite, so no offset suits both. */
#ifndef BMC_RESOLVE_COMPOSITE_OUTLINES_H
#define BMC_RESOLVE_COMPOSITE_OUTLINES_H

#include "model/font.h"

/* Gives each composite glyph that gets a new picture in sbix an outline of its own. */
bmc_status bmc_composite_outlines_flatten(bmc_arena *arena, bmc_font *font);

#endif
