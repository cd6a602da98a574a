/* Brings the addition's strikes into the base font's. */
#ifndef BMC_RESOLVE_BASE_STRIKES_H
#define BMC_RESOLVE_BASE_STRIKES_H

#include "resolve/base/union.h"

/* Imported strikes replace the base's table. Others join the base's strike of their size, or are
 * added. New art takes the place of a glyph's old bitmaps. Every glyph must be attached by now. */
bmc_status bmc_base_strikes_merge(bmc_base_union *u);

#endif
