/* Resizes pictures, in integer arithmetic so that every machine gives the same bytes. */
#ifndef BMC_IMAGE_SCALE_H
#define BMC_IMAGE_SCALE_H

#include "image/pixels.h"
#include "image/scale_kernels.h"
#include "model/settings.h"

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_scaler {
    const bmc_scale_kernels *kernels; /* the fastest, when left out */
    bmc_writer across, down, samples;
} bmc_scaler;

void bmc_scaler_release(bmc_scaler *scaler);

/* Fills `result`, which has its size and memory already. The smooth filter is Catmull-Rom on
 * premultiplied colour, so invisible pixels never tint their neighbours. */
bmc_status bmc_scale_pixels(bmc_scaler *scaler, const bmc_pixels *source, bmc_filter filter,
                            const bmc_pixels *result);

#endif
