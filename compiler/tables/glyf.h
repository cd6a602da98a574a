/* Writes the empty glyf and loca that web browsers, CoreText and Windows want beside bitmaps. */
#ifndef BMC_TABLES_GLYF_H
#define BMC_TABLES_GLYF_H

#include "sfnt/container.h"

/* loca takes the format that the sfnt's head states. */
void bmc_glyf_write_empty(bmc_sfnt *sfnt, uint32_t glyph_count);

#endif
