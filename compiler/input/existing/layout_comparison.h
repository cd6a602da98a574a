/* Compares how two fonts kern, place marks, join letters and apply features. Glyph IDs, names and
 * each glyph's own advance play no part. */
#ifndef BMC_INPUT_EXISTING_LAYOUT_COMPARISON_H
#define BMC_INPUT_EXISTING_LAYOUT_COMPARISON_H

#include "model/font.h"

/* Such as "kerning of U+0041 U+0056 (and 3 more texts)", with "-400 units" and "". */
typedef struct bmc_layout_change {
    const char *subject, *values[2];
} bmc_layout_change;

typedef BMC_LIST(bmc_layout_change) bmc_layout_changes;

/* Shapes the characters that both fonts have, alone and in pairs, without features and with each.
 * Of more than `most_pairs` it takes an even sample. `only_losses` passes over what only the second
 * font does. Finds nothing without HarfBuzz. */
bmc_status bmc_layouts_compare(bmc_run *run, const bmc_font *const fonts[2], uint32_t most_pairs,
                               bool only_losses, bmc_layout_changes *changes);

#endif
