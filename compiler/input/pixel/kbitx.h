/* kbitx, the XML file that Bits'n'Picas saves. */
#ifndef BMC_INPUT_PIXEL_KBITX_H
#define BMC_INPUT_PIXEL_KBITX_H

#include "input/pixel/face.h"

bool bmc_kbitx_recognize(bmc_bytes start);

/* `content` is in any encoding that XML allows. */
bmc_status bmc_kbitx_parse(bmc_bytes content, bmc_pixel_face *face);

#endif
