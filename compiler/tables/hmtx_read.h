/* Reads hmtx or vmtx. */
#ifndef BMC_TABLES_HMTX_READ_H
#define BMC_TABLES_HMTX_READ_H

#include "tables/hmtx.h"

/* Fills `glyph_count` metrics. `header` is hhea or vhea. Trailing side bearings that the table
 * lacks read as 0, as they do in FreeType. Logs damage. */
bmc_status bmc_hmtx_read(bmc_run *run, const bmc_carried_table *header,
                         const bmc_carried_table *table, uint32_t glyph_count,
                         bmc_long_metric *metrics);

#endif
