/* Dumps cmap as TTX elements. */
#ifndef BMC_REPORT_TTX_CMAP_H
#define BMC_REPORT_TTX_CMAP_H

#include "model/font.h"
#include "report/ttx/text.h"

/* Returns false, having written nothing, when elements cannot say all that the table does. */
bool bmc_ttx_dump_cmap(bmc_ttx_dump *dump, const bmc_carried_table *table);

#endif
