/* Refuses what the bitmap tables cannot hold. */
#ifndef BMC_PLAN_LAYOUT_VALIDATE_H
#define BMC_PLAN_LAYOUT_VALIDATE_H

#include "plan/layout/options.h"

/* Names glyphs for messages while they have no IDs. With `of` NULL, messages give the number. */
typedef struct bmc_glyph_labels {
    const char *(*of)(const void *user, uint32_t glyph);
    const void *user;
} bmc_glyph_labels;

/* Logs every value that does not fit its field and every forced format that cannot be had. It
 * looks only at sizes, metrics and formats, so it can run before the images are rendered. */
bmc_status bmc_layout_validate(bmc_run *run, const bmc_layout_request *request,
                               bmc_glyph_labels labels);

/* The part that must wait for the images: logs each record that is too large for a forced index
 * format. `options` is indexed by strike, then bitmap. */
bmc_status bmc_layout_validate_sizes(bmc_run *run, const bmc_index_layout *layout,
                                     bmc_bitmap_options *const *options);

#endif
