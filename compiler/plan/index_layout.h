/* Chooses the subtables, formats and offsets of CBLC/CBDT, EBLC/EBDT or bloc/bdat. */
#ifndef BMC_PLAN_INDEX_LAYOUT_H
#define BMC_PLAN_INDEX_LAYOUT_H

#include "plan/cell.h"

typedef struct bmc_index_layout bmc_index_layout;

typedef struct bmc_layout_request {
    bmc_table table;
    const bmc_planned_strike *strikes; /* at least one, in the order to write them */
    size_t strike_count;
    const bmc_scaled_strike *scaled_strikes; /* for EBSC; none with CBDT */
    size_t scaled_strike_count;
    bmc_layout layout;
    bool share_duplicates;
} bmc_layout_request;

/* Logs every value that does not fit its field and every forced format that cannot be had. It
 * looks only at sizes, metrics and formats, so it can run before the images are rendered. */
bmc_status bmc_index_layout_validate(bmc_run *run, const bmc_layout_request *request);

/* For a request that is valid. The layout lives in the run's arena and borrows the strikes. */
bmc_status bmc_index_layout_plan(bmc_run *run, const bmc_layout_request *request,
                                 const bmc_index_layout **layout);

/* Bytes of image records that were not stored again, because glyphs share them. */
uint64_t bmc_index_layout_shared_bytes(const bmc_index_layout *layout);

/* Each choice, its bytes and what it saved. `glyph_names` is indexed by glyph ID. */
void bmc_index_layout_explain(const bmc_index_layout *layout, const char *const *glyph_names,
                              bmc_writer *text);

#endif
