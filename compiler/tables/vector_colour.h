/* Which glyphs a font draws from COLR or 'SVG ', which readers may prefer to a bitmap. */
#ifndef BMC_TABLES_VECTOR_COLOUR_H
#define BMC_TABLES_VECTOR_COLOUR_H

#include "model/font.h"

/* By fixed glyph: the tag of a carried table that draws it, or 0. NULL when memory is short. */
uint32_t *bmc_vector_colour_tables(bmc_arena *arena, const bmc_font *font);

/* Whether COLR is carried, or an SVG table of other drawings than bitmapc's own pictures. */
bool bmc_has_vector_colour(const bmc_font *font);

/* Writes an SVG table without the glyphs whose `new_ids` are BMC_NONE; the others keep their IDs.
 * Writes nothing if none is left. */
void bmc_svg_table_keep(bmc_bytes table, const uint32_t *new_ids, uint32_t glyph_count,
                        bmc_writer *w);

#endif
