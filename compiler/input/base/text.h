/* Brings the addition's characters and sequences into the base font's. */
#ifndef BMC_INPUT_BASE_TEXT_H
#define BMC_INPUT_BASE_TEXT_H

#include "input/base/union.h"

/* Every glyph must be attached by now. */
bmc_status bmc_base_text_merge(const bmc_base_union *u);

#endif
