/* The distinct colours of an image. */
#ifndef BMC_IMAGE_LOSSY_HISTOGRAM_H
#define BMC_IMAGE_LOSSY_HISTOGRAM_H

#include "image/lossy/canvas.h"
#include "image/lossy/swatch.h"

/* Whether this is pixel art or the like: few colours, or a palette's worth with none of them
 * translucent. */
bool bmc_is_flat_art(const bmc_pixels *pixels);

/* Equal pixels, one after another. */
typedef struct bmc_pixel_run {
    uint32_t start;
    uint32_t swatch; /* from 1, or 0 when they are transparent */
} bmc_pixel_run;

typedef struct bmc_histogram {
    uint32_t *slots; /* at least one for each position, and free for other uses in between */
    bmc_pixel_run *runs;
    size_t run_count;
} bmc_histogram;

bool bmc_histogram_reserve(bmc_histogram *histogram, bmc_arena *arena, size_t positions);

/* Makes one swatch for each visible point, with a guess at how often it will be a literal. */
void bmc_histogram_take(bmc_histogram *histogram, const bmc_canvas *canvas, bmc_swatches *swatches);

#endif
