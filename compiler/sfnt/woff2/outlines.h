/* Undoes WOFF2's transforms of glyf, loca and hmtx. Each function returns false for damage; lack of
 * memory shows in the status of the tables' writers. */
#ifndef BMC_SFNT_WOFF2_OUTLINES_H
#define BMC_SFNT_WOFF2_OUTLINES_H

#include "support/writer.h"

typedef struct bmc_woff2_outlines {
    bmc_writer *glyf, *loca, *head;
} bmc_woff2_outlines;

/* Writes glyf and loca, and sets head's loca format to match. */
bool bmc_woff2_restore_outlines(bmc_bytes transformed, const bmc_woff2_outlines *tables);

/* Writes hmtx, taking the side bearings that were left out from the outlines. */
bool bmc_woff2_restore_metrics(bmc_bytes transformed, bmc_bytes hhea, bmc_bytes maxp,
                               const bmc_woff2_outlines *tables, bmc_writer *hmtx);

#endif
