#ifndef BMC_IMAGE_PNG_DECODE_H
#define BMC_IMAGE_PNG_DECODE_H

#include "image/pixels.h"
#include "image/png/verify.h"

/* Fills pixels of the file's size with what FreeType draws: the high byte of 16-bit samples, and no
 * colour management. `verifier` has just verified the file, and found `facts`. */
bmc_status bmc_png_decode(const bmc_png_verifier *verifier, bmc_bytes file,
                          const bmc_png_facts *facts, const bmc_pixels *pixels,
                          bmc_image_fault *fault);

#endif
