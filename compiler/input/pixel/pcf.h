/* The X server's Portable Compiled Format. */
#ifndef BMC_INPUT_PIXEL_PCF_H
#define BMC_INPUT_PIXEL_PCF_H

#include "input/pixel/face.h"

bool bmc_pcf_recognize(bmc_bytes start);

bmc_status bmc_pcf_parse(bmc_bytes content, bmc_pixel_face *face);

#endif
