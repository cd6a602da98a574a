/* Adobe's Glyph Bitmap Distribution Format 2.1 and 2.2, and the grey form with a depth in SIZE. */
#ifndef BMC_INPUT_PIXEL_BDF_H
#define BMC_INPUT_PIXEL_BDF_H

#include "input/pixel/face.h"

bool bmc_bdf_recognize(bmc_bytes start);

bmc_status bmc_bdf_parse(bmc_bytes content, bmc_pixel_face *face);

#endif
