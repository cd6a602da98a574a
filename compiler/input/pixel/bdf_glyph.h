/* One glyph of a BDF file. */
#ifndef BMC_INPUT_PIXEL_BDF_GLYPH_H
#define BMC_INPUT_PIXEL_BDF_GLYPH_H

#include "input/pixel/bdf_syntax.h"

/* Starts on a STARTCHAR line and, on success, ends on its ENDCHAR. */
bmc_status bmc_bdf_parse_glyph(bmc_bdf_parser *p);

#endif
