/* Finds the base font's glyph for each glyph of the addition. */
#ifndef BMC_RESOLVE_BASE_MATCH_H
#define BMC_RESOLVE_BASE_MATCH_H

#include "resolve/base/union.h"

/* Fills in the attachments. No two glyphs with art get the same one. */
bmc_status bmc_base_match(bmc_base_union *u);

/* Whether the name was made up from a glyph ID, as "glyph00042" is. */
bool bmc_base_is_made_up_name(const char *name);

#endif
