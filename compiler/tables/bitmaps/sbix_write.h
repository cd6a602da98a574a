/* Writes the sbix table. */
#ifndef BMC_TABLES_BITMAPS_SBIX_WRITE_H
#define BMC_TABLES_BITMAPS_SBIX_WRITE_H

#include "format/sbix_records.h"
#include "sfnt/container.h"

/* BMC_ERR_INTERNAL unless the table comes out at exactly the planned size. */
bmc_status bmc_sbix_write(const bmc_sbix_layout *layout, uint32_t glyph_count, bmc_sfnt *sfnt);

#endif
