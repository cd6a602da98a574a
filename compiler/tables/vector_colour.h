/* Which glyphs a font draws from COLR or 'SVG ', which readers may prefer to a bitmap. */
#ifndef BMC_TABLES_VECTOR_COLOUR_H
#define BMC_TABLES_VECTOR_COLOUR_H

#include "model/font.h"

/* By fixed glyph: the tag of a carried table that draws it, or 0. NULL when memory is short. */
uint32_t *bmc_vector_colour_tables(bmc_arena *arena, const bmc_font *font);

#endif
