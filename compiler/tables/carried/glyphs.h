/* Patches the carried tables that have an entry for each glyph, or count the glyphs. */
#ifndef BMC_TABLES_CARRIED_GLYPHS_H
#define BMC_TABLES_CARRIED_GLYPHS_H

#include "tables/carried/patches.h"

/* maxp, loca, post, hmtx, hhea, vmtx, vhea and head. Logs a font that cannot take more glyphs. */
bmc_status bmc_patch_glyphs(bmc_patches *patches);

#endif
