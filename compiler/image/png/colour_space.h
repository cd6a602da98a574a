#ifndef BMC_IMAGE_PNG_COLOUR_SPACE_H
#define BMC_IMAGE_PNG_COLOUR_SPACE_H

#include "image/colour.h"
#include "image/png/verify.h"

/* Fills in `space`, which reads as sRGB so far, from a scanned file's cICP, iCCP, sRGB, gAMA and
 * cHRM. A profile is inflated into `profile`. */
bmc_status bmc_png_colour_space(bmc_png_verifier *verifier, bmc_bytes file, bmc_writer *profile,
                                bmc_colour_space *space);

#endif
