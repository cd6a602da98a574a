/* Chooses the subtables, formats and offsets of CBLC/CBDT, EBLC/EBDT or bloc/bdat. */
#ifndef BMC_PLAN_LAYOUT_INDEX_LAYOUT_H
#define BMC_PLAN_LAYOUT_INDEX_LAYOUT_H

#include "format/placed_bitmap.h"

typedef struct bmc_index_layout bmc_index_layout; /* in plan/layout/result.h */

typedef struct bmc_layout_request {
    bmc_table table;
    const bmc_planned_strike *strikes; /* at least one, in the order to write them */
    size_t strike_count;
    const bmc_scaled_strike *scaled_strikes; /* for EBSC; none with CBDT */
    size_t scaled_strike_count;
    bmc_layout layout;
    bool share_duplicates;
    int32_t cbdt_version;
} bmc_layout_request;

/* For a request that bmc_layout_validate has passed. The layout lives in the run's arena and
 * borrows the strikes. */
bmc_status bmc_index_layout_plan(bmc_run *run, const bmc_layout_request *request,
                                 const bmc_index_layout **layout);

#endif
