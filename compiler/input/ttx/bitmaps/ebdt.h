/* Turns one record of TTX's CBDT, EBDT or bdat into a bitmap of the model. */
#ifndef BMC_INPUT_TTX_BITMAPS_EBDT_H
#define BMC_INPUT_TTX_BITMAPS_EBDT_H

#include "input/ttx/bitmaps/records.h"

/* What an index subtable says about its glyphs. */
typedef struct bmc_ttx_index {
    bmc_formats formats;
    bmc_ttx_metrics metrics; /* of formats 2 and 5 */
    uint32_t line;
} bmc_ttx_index;

/* `index` is NULL to leave that to the planner. */
void bmc_ttx_import_bitmap(bmc_ttx *ttx, const bmc_ttx_bitmap *record, uint32_t glyph,
                           const bmc_ttx_index *index, bmc_strike *strike);

#endif
