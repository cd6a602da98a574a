/* Plans the slices of a web kit. */
#ifndef BMC_PLAN_SLICES_SLICES_H
#define BMC_PLAN_SLICES_SLICES_H

#include "plan/plan.h"

/* Divides a font's text among the slices of a web kit.
 * A text belongs to the slice of its first character. A style sheet must declare the slices in the
 * order of their numbers. */
typedef struct bmc_partition {
    uint32_t slice_count;
    bmc_map start_by_character;
    uint32_t *slice_of_start;
} bmc_partition;

/* Makes at most `wanted` slices, and at least one. No text of the plan may be carried. */
bmc_status bmc_partition_plan(bmc_run *run, const bmc_plan *whole, uint32_t wanted,
                              bmc_partition *partition);

/* BMC_NONE for a character that starts no text. */
uint32_t bmc_partition_slice_of(const bmc_partition *partition, uint32_t character);

/* The model of one slice.
 * `slice` shares all but its glyphs and mappings with `whole`, and those go into `arena`. */
bmc_status bmc_slice_font(bmc_arena *arena, const bmc_font *whole, const bmc_partition *partition,
                          uint32_t number, bmc_font *slice);

#endif
