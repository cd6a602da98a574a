/* Encodes a picture as the "optimize" and "quality" settings ask. */
#ifndef BMC_IMAGE_OPTIMIZE_H
#define BMC_IMAGE_OPTIMIZE_H

#include "image/png_encode.h"
#include "image/render.h"

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_optimizer {
    bmc_png_encoder encoder;
} bmc_optimizer;

void bmc_optimizer_release(bmc_optimizer *optimizer);

/* Replaces the content of `into` with a PNG file. */
bmc_status bmc_optimizer_encode(bmc_optimizer *optimizer, const bmc_render_settings *settings,
                                const bmc_pixels *pixels, bmc_writer *into);

/* Appends all that decides those bytes apart from the pixels, for a cache key. */
void bmc_optimizer_describe(const bmc_render_settings *settings, bmc_writer *description);

#endif
