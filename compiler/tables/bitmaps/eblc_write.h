/* Writes CBLC and CBDT, EBLC and EBDT, or bloc and bdat, and EBSC where the layout has one. */
#ifndef BMC_TABLES_BITMAPS_EBLC_WRITE_H
#define BMC_TABLES_BITMAPS_EBLC_WRITE_H

#include "plan/layout/index_layout.h"
#include "sfnt/container.h"

/* BMC_ERR_INTERNAL unless the tables come out at exactly the planned sizes. */
bmc_status bmc_eblc_write(const bmc_index_layout *layout, bmc_sfnt *sfnt);

#endif
