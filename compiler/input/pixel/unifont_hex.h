/* GNU Unifont's format: a line of "code point:rows" for each glyph. */
#ifndef BMC_INPUT_PIXEL_UNIFONT_HEX_H
#define BMC_INPUT_PIXEL_UNIFONT_HEX_H

#include "input/pixel/face.h"

bool bmc_unifont_hex_recognize(bmc_bytes start);

bmc_status bmc_unifont_hex_parse(bmc_bytes content, bmc_pixel_face *face);

#endif
