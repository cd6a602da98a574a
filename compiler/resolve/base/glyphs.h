/* Brings the addition's glyphs into the base font's. */
#ifndef BMC_RESOLVE_BASE_GLYPHS_H
#define BMC_RESOLVE_BASE_GLYPHS_H

#include "resolve/base/union.h"

/* Gives matched glyphs their art and advances, and appends the rest. Every glyph is attached then.
 */
bmc_status bmc_base_glyphs_merge(const bmc_base_union *u);

#endif
