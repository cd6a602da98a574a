/* Puts a family on one canvas. The points that its members have at one position, end to end, make a
 * long vector. Recoloured copies of a drawing vary in few ways, so the principal axes of those
 * vectors hold nearly all of them, and the encoder's work does not grow with the family. A squared
 * distance is then the mean of the members'. */
#ifndef BMC_IMAGE_LOSSY_AXES_H
#define BMC_IMAGE_LOSSY_AXES_H

#include "image/lossy/canvas.h"
#include "image/lossy/lossy.h"

#define BMC_STACKED_AXES (2 * BMC_PICTURE_PLANES * BMC_LOSSY_MOST_MEMBERS)

/* Scratch space. */
typedef struct bmc_axes {
    int64_t moments[BMC_STACKED_AXES][BMC_STACKED_AXES];
    int16_t samples[BMC_STACKED_AXES][256];
    int32_t axis[BMC_AXES][BMC_STACKED_AXES];
} bmc_axes;

/* False if the members' outlines differ too much. */
bool bmc_axes_load_family(bmc_axes *axes, bmc_canvas *canvas, bmc_family family,
                          int32_t smooth_bonus);

#endif
