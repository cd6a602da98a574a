/* Lossy encoding with shared index maps. Pictures that are one drawing in several colourings, such
 * as the skin tones of an emoji, get the same IDAT and a palette each, so that a compressor of the
 * whole font stores the drawing once. Families are found from the pixels. */
#ifndef BMC_IMAGE_FAMILIES_FAMILIES_H
#define BMC_IMAGE_FAMILIES_FAMILIES_H

#include "image/convert.h"

/* The conversions have been made without optimizing. Replaces their PNGs with lossy ones. */
bmc_status bmc_families_encode(bmc_run *run, const bmc_convert_setup *setup,
                               bmc_conversion *conversions, size_t count);

#endif
