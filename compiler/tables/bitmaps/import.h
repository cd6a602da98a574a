/* Reads a font's sbix, CBLC/CBDT, EBLC/EBDT, bloc/bdat and EBSC tables into the model. */
#ifndef BMC_TABLES_BITMAPS_IMPORT_H
#define BMC_TABLES_BITMAPS_IMPORT_H

#include "model/font.h"
#include "sfnt/directory.h"

/* Appends imported strikes, in the file's order, to a font that already has its fixed glyphs.
 * Each bitmap states its metrics and formats, and records that are shared give one image. Logs
 * whatever keeps a bitmap from being read, and then appends nothing. References are sound, as
 * bmc_references_check has it. Encoded images are not looked into: intake finds their sizes. */
bmc_status bmc_strikes_import(bmc_run *run, const bmc_font_file *file, bmc_font *font);

#endif
