/* Plans the slices of a web kit. */
#ifndef BMC_PLAN_SLICES_SLICES_H
#define BMC_PLAN_SLICES_SLICES_H

#include "format/kit.h"
#include "plan/plan.h"

/* Divides a font's text among the slices of a web kit. A text belongs to the slice of its first
 * character, but Chromium may get it from another. A style sheet must declare the slices in the
 * order of their numbers. */
typedef struct bmc_partition {
    uint32_t slice_count;
    uint32_t slices_without_chromium; /* the first so many, whose texts it gets from others */
    bmc_map entry_by_character;
    uint32_t *slice_of_entry;
    bmc_text_index chromium_slice_of_text; /* of those texts only */
} bmc_partition;

/* Makes at most `wanted` slices, or for BMC_AUTO as many as make pages cheapest, and at least one.
 */
bmc_status bmc_partition_plan(bmc_run *run, const bmc_plan *whole, uint32_t wanted,
                              bmc_partition *partition);

/* One font of a partition. */
typedef struct bmc_slice {
    const bmc_partition *partition;
    uint32_t number;
    bool is_for_chromium;
} bmc_slice;

/* The number of the slice that has a text. BMC_NONE if no grapheme starts as it does. */
uint32_t bmc_partition_slice_of(const bmc_partition *partition, bmc_sequence text,
                                bool is_for_chromium);

/* The model of one slice, which may have no mappings.
 * `font` shares all but its glyphs and mappings with `whole`, and those go into `arena`. */
bmc_status bmc_slice_font(bmc_arena *arena, const bmc_font *whole, bmc_slice slice, bmc_font *font);

/* Whether a kit leaves the space to the page's own font: one of emoji does, unless the user stated
 * the space's width. */
bool bmc_kit_leaves_space(const bmc_font *whole);

/* The unicode-range of a kit's font or of a slice of it: what its texts need, and the space if
 * `adds_space`, but no text up to U+0020 if `leaves_space`. */
bmc_status bmc_kit_ranges(bmc_arena *arena, const bmc_font *font, bool leaves_space,
                          bool adds_space, bmc_ranges *ranges);

#endif
