/* The GPOS of a traced font, which keeps shapers from moving its marks. */
#ifndef BMC_TABLES_GPOS_H
#define BMC_TABLES_GPOS_H

#include "format/mark_shifts.h"
#include "support/writer.h"

void bmc_gpos_write(bmc_writer *w, const bmc_mark_plan *plan);

/* Whether bmc_gpos_write made this table, so that it says nothing that the glyphs do not. */
bmc_status bmc_gpos_is_derived(bmc_bytes table, bool *is_derived);

#endif
