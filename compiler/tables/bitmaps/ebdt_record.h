/* Reads one glyph's record in EBDT, CBDT or bdat. */
#ifndef BMC_TABLES_BITMAPS_EBDT_RECORD_H
#define BMC_TABLES_BITMAPS_EBDT_RECORD_H

#include "tables/bitmaps/eblc_index.h"

/* Appends a bitmap to the walk's strike, even for a damaged record. */
bmc_status bmc_ebdt_record_read(bmc_walk *walk, const bmc_index_entry *entry);

#endif
