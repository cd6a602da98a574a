/* Gives the font its fixed glyphs, as a TTX file lists or implies them. */
#ifndef BMC_INPUT_TTX_GLYPH_ORDER_H
#define BMC_INPUT_TTX_GLYPH_ORDER_H

#include "input/manifest/document.h"
#include "input/ttx/ttx.h"

/* Adds a fixed glyph; `name` is copied. Fails only when no more can be added. */
bmc_status bmc_ttx_add_glyph(bmc_ttx *ttx, const char *name, bmc_place place);

/* Takes a <GlyphID>. As in fontTools, its position counts and its "id" does not. */
bmc_status bmc_ttx_take_glyph_id(bmc_ttx *ttx, bmc_xml_node *node);

/* For a file without <GlyphOrder>: adds .notdef, then the glyphs of the bitmap tables and of hmtx
 * in the order of their first appearance. */
bmc_status bmc_ttx_derive_glyph_order(bmc_ttx *ttx, const bmc_xml_node *root);

/* Where the short form is to declare the glyphs instead: tells it which of them have a bitmap. */
bmc_status bmc_ttx_list_pictured(const bmc_xml_node *root, bmc_document *short_form);

#endif
