/* Adds a model to an existing font. */
#ifndef BMC_RESOLVE_BASE_MERGE_H
#define BMC_RESOLVE_BASE_MERGE_H

#include "model/font.h"

/* If *font has a base, replaces it with the union: the base's glyphs fixed, art attached to them by
 * name or sequence, and the remaining glyphs after them. */
bmc_status bmc_base_merge(bmc_run *run, bmc_font **font);

#endif
