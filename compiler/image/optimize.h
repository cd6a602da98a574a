/* Encodes a picture as the "optimize" and "quality" settings ask. */
#ifndef BMC_IMAGE_OPTIMIZE_H
#define BMC_IMAGE_OPTIMIZE_H

#include "image/lossy/lossy.h"
#include "image/png/encode.h"
#include "image/render.h"

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_optimizer {
    bmc_png_encoder encoder;
    bmc_lossy *lossy;
    bool missed_floor; /* the last picture stayed lossless because a palette would harm it */
} bmc_optimizer;

void bmc_optimizer_release(bmc_optimizer *optimizer);

/* The lossy encoder is made when it is first needed. */
bmc_status bmc_optimizer_lossy(bmc_optimizer *optimizer, bmc_lossy **lossy);

/* Replaces the content of `into` with a PNG file. Loss is accepted only for a file smaller than
 * `original_size`, that of the file which no optimizing would give. */
bmc_status bmc_optimizer_encode(bmc_optimizer *optimizer, const bmc_render_settings *settings,
                                const bmc_pixels *pixels, size_t original_size, bmc_writer *into);

/* Appends all that decides those bytes apart from the pixels, for a cache key. */
void bmc_optimizer_describe(const bmc_render_settings *settings, bmc_writer *description);

#endif
