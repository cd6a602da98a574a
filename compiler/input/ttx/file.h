/* A whole TTX file, and the steps that take it into a font. */
#ifndef BMC_INPUT_TTX_FILE_H
#define BMC_INPUT_TTX_FILE_H

#include "input/manifest/document.h"
#include "input/source.h"
#include "input/ttx/glyf.h"

/* file.c: an XML file once it has been streamed: the tables as a tree, with their bulk already
 * taken. */
typedef struct bmc_ttx_file {
    bmc_xml_node *root; /* its children are the tables; see catalog.h */
    bmc_ttx_glyf glyf;
    bmc_document manifest; /* the elements of the short form */
} bmc_ttx_file;

/* Adds the glyphs of any <GlyphOrder> to the font as fixed ones. Release `file->manifest` whatever
 * the outcome. Fails unless the whole file could be read. */
bmc_status bmc_ttx_file_read(bmc_ttx *ttx, const bmc_source *source, bmc_ttx_file *file);

/* Whether the file has a table that means nothing without a glyph order. */
bool bmc_ttx_file_names_glyphs(const bmc_ttx_file *file);

/* Whether its short form has glyphs or strikes. */
bool bmc_ttx_file_states_art(const bmc_ttx_file *file);

/* glyph_order.c gives the font its fixed glyphs, as a TTX file lists or implies them. */

/* Adds a fixed glyph; `name` is copied. Fails only when no more can be added. */
bmc_status bmc_ttx_add_glyph(bmc_ttx *ttx, const char *name, bmc_place place);

/* Takes a <GlyphID>. As in fontTools, its position counts and its "id" does not. */
bmc_status bmc_ttx_take_glyph_id(bmc_ttx *ttx, bmc_xml_node *node);

/* For a file without <GlyphOrder>: adds .notdef, then the glyphs of the bitmap tables and of hmtx
 * in the order of their first appearance. */
bmc_status bmc_ttx_derive_glyph_order(bmc_ttx *ttx, const bmc_xml_node *root);

/* Where the short form is to declare the glyphs instead: tells it which of them have a bitmap. */
bmc_status bmc_ttx_list_pictured(const bmc_xml_node *root, bmc_document *short_form);

/* base.c lays a TTX file over a base font, as `ttx -m` does: the file's tables replace the
 * base's. */

/* If a base is named and the file is about its glyphs, gives the font the base's tables, except the
 * bitmap ones, and its glyphs unless the file lists them. Any other base is merged later, like that
 * of a manifest. */
bmc_status bmc_ttx_base_apply(bmc_ttx *ttx, const bmc_ttx_file *file);

/* A table of the base that the file is laid over; `data` is NULL when there is none. */
bmc_bytes bmc_ttx_base_table(const bmc_ttx *ttx, uint32_t tag);

/* carry.c compiles every table of a TTX file but the bitmap ones, for the font to carry. A table
 * that cannot be compiled comes from the base, with a note, or else is an error. */
void bmc_ttx_carry_tables(bmc_ttx *ttx, bmc_ttx_file *file);

/* strikes.c imports a TTX file's bitmap tables, and those of its base that it does not replace. */
void bmc_ttx_import_bitmap_tables(bmc_ttx *ttx, const bmc_ttx_file *file);

#endif
