/* Dumps sbix, CBDT with CBLC, and EBDT with EBLC as TTX elements. */
#ifndef BMC_REPORT_TTX_BITMAPS_H
#define BMC_REPORT_TTX_BITMAPS_H

#include "report/ttx/text.h"
#include "tables/bitmaps/stored.h"

/* Returns false, having written nothing, for a table whose elements fontTools could not compile. */
bool bmc_ttx_dump_bitmaps(bmc_ttx_dump *dump, const bmc_stored_table *table);

#endif
