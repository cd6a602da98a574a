/* Takes CBLC and CBDT, EBLC and EBDT, or bloc and bdat apart, and reads EBSC. */
#ifndef BMC_TABLES_BITMAPS_EBLC_WALK_H
#define BMC_TABLES_BITMAPS_EBLC_WALK_H

#include "tables/bitmaps/walk.h"

/* Either table may be absent, which is logged. */
bmc_status bmc_eblc_walk(bmc_walk *walk, bmc_bytes locator);

/* Runs after the other tables, whose strikes EBSC refers to. */
bmc_status bmc_ebsc_walk(bmc_walk *walk, bmc_stored_bitmaps *stored);

#endif
