/* The front end for finished fonts. */
#ifndef BMC_INPUT_EXISTING_EXISTING_FONT_H
#define BMC_INPUT_EXISTING_EXISTING_FONT_H

#include "model/font.h"
#include "sfnt/directory.h"

/* Whether the model holds the table as strikes, rather than carrying it. */
bool bmc_is_bitmap_table(uint32_t tag);

/* Fills an empty model: a named, fixed glyph for each glyph ID, imported strikes for the bitmap
 * tables, every other table carried, and then what bmc_existing_font_adopt_tables adds. */
bmc_status bmc_existing_font_read(bmc_run *run, const bmc_font_file *file, bmc_font *font);

/* The same without the strikes. After bad input the model holds what could be read; it has no
 * fixed glyphs when maxp is unusable. */
bmc_status bmc_existing_font_read_tables(bmc_run *run, const bmc_font_file *file, bmc_font *font);

/* Describes the fixed glyphs from whichever tables are carried: the font's info and metrics, each
 * glyph's advances and outline shift, and carried mappings from cmap and GSUB's ligatures. */
bmc_status bmc_existing_font_adopt_tables(bmc_run *run, bmc_font *font);

#endif
