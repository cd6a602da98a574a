/* Gives every subtable and record its place, and lets repeated glyphs point at their originals. */
#ifndef BMC_PLAN_LAYOUT_OFFSETS_H
#define BMC_PLAN_LAYOUT_OFFSETS_H

#include "plan/layout/options.h"

/* What planning knows beside the layout. The arrays are indexed by strike, then bitmap. */
typedef struct bmc_layout_work {
    bmc_index_layout *layout;
    bmc_arena scratch;
    bmc_bitmap_options **options;
    uint32_t **record_offsets; /* of stored records, from the start of their subtable's data */
} bmc_layout_work;

/* Strikes go through the following in order, each after the earlier ones have been placed. */

/* Makes the strike point at the list of an earlier one that is the same in every glyph, if any. */
bool bmc_offsets_adopt_twin(bmc_layout_work *work, size_t strike);

/* The most that pointing each bitmap at its original can cost; 0 for a bitmap that has none. */
void bmc_offsets_price_borrowing(const bmc_layout_work *work, size_t strike, uint8_t *prices);

/* Appends the strike's chosen subtables to both tables. Those that borrow get their formats, and
 * are joined or made to reuse earlier ones where that is smaller. */
bmc_status bmc_offsets_place(bmc_layout_work *work, size_t strike);

#endif
