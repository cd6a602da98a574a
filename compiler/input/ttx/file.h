/* An XML file once it has been streamed: the tables as a tree, with their bulk already taken. */
#ifndef BMC_INPUT_TTX_FILE_H
#define BMC_INPUT_TTX_FILE_H

#include "input/manifest/document.h"
#include "input/source.h"
#include "input/ttx/glyf.h"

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

#endif
