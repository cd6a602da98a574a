/* Keeps only the text that the user asks for. */
#ifndef BMC_RESOLVE_SUBSET_H
#define BMC_RESOLVE_SUBSET_H

#include "model/font.h"

/* Removes the other mappings, and marks the glyphs that no text reaches then as left out. An
 * existing font without outlines gives up its glyph IDs, and the tables that depend on them. */
bmc_status bmc_subset_apply(bmc_run *run, bmc_font *font);

#endif
