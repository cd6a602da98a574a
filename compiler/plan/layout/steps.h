/* The steps by which index_layout.c lays out a table. */
#ifndef BMC_PLAN_LAYOUT_STEPS_H
#define BMC_PLAN_LAYOUT_STEPS_H

#include "plan/layout/options.h"

/* lines.c: the line metrics of strikes and of EBSC records. */

/* Takes what the strike states and computes the rest from its stored records. */
void bmc_lines_measure(bmc_log *log, bmc_strike_layout *laid);

/* The index of the strike of that size, or BMC_NONE. */
uint32_t bmc_lines_find_strike(const bmc_layout_request *request, uint32_t ppem_x, uint32_t ppem_y);

/* The same, for the strike that an EBSC record scales. */
static inline uint32_t bmc_lines_find_substitute(const bmc_layout_request *request,
                                                 const bmc_scaled_strike *scaled)
{
    return bmc_lines_find_strike(request, scaled->substitute_ppem_x, scaled->substitute_ppem_y);
}

/* One field of an EBSC record's line metrics, given its value in the substitute strike. */
int32_t bmc_lines_scale_field(const bmc_scaled_strike *scaled, bool vertical, bmc_line_field field,
                              int32_t value);

/* Takes what the EBSC record states and scales the rest from its substitute. */
void bmc_lines_scale(bmc_log *log, const bmc_strike_layout *substitute, bmc_scale_layout *scale);

/* composites.c replaces the composites that could not be stored, or that readers would draw
 * wrongly, with the pixels they stand for. A strike that changes gets its own copy of the bitmaps.
 * `bytes_drawn` counts the work over a whole table, which is limited because a few nested records
 * can stand for very many pixels. */
bmc_status bmc_composites_flatten(bmc_run *run, const bmc_index_layout *layout,
                                  bmc_planned_strike *strike, uint64_t *bytes_drawn);

/* repeats.c finds bitmaps that any one record can stand for. Points the `original` of each bitmap
 * at the first one in the table with the same ink, PNG or components, the same metrics and the same
 * options. `options` is indexed by strike, then bitmap. */
bmc_status bmc_repeats_find(const bmc_index_layout *layout, bmc_bitmap_options *const *options);

/* repeat_prices.c: repeats that come in numbers cost less each than one alone: copies of one glyph
 * can all point at one subtable, and copies of a stretch of glyphs fit in one. Lowers the borrowing
 * prices of such repeats to their likely share of the cost. *likely_gain is a rough count of the
 * bytes that a plan at these prices may gain. */
bmc_status bmc_repeat_prices_lower(const bmc_strike_layout *laid, const bmc_bitmap_options *options,
                                   uint8_t *prices, uint64_t *likely_gain);

/* runs.c cuts a strike into the cheapest runs of bitmaps, each of which becomes one subtable. Sets
 * the strike's subtables, in the run's arena, but not their offsets. A bitmap whose entry in
 * `borrow_prices` is not 0 may stand alone for that many bytes, in a subtable that `borrows` and
 * has no formats yet. Every bitmap must fit one of its options. */
bmc_status bmc_runs_choose(bmc_run *run, bmc_strike_layout *laid, const bmc_bitmap_options *options,
                           const uint8_t *borrow_prices);

/* offsets.c gives every subtable and record its place, and lets repeated glyphs point at their
 * originals. */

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
