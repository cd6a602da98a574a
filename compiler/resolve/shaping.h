/* Settles which of an existing font's sequences are left to its own rules, and which go into the
 * ligatures that bitmapc writes. These cease to be carried, and compounds among them are joined. */
#ifndef BMC_RESOLVE_SHAPING_H
#define BMC_RESOLVE_SHAPING_H

#include "model/font.h"

/* For a font that keeps its glyph IDs. Leaves out morx where GSUB must take its place. */
bmc_status bmc_shaping_resolve(bmc_run *run, bmc_font *font);

/* For a font that is about to lose its glyph IDs, and its rules with them. */
bmc_status bmc_shaping_release(bmc_run *run, bmc_font *font);

/* For a font whose pictures go into another: makes its compounds glyphs like its others. */
bmc_status bmc_shaping_detach(bmc_run *run, bmc_font *font);

#endif
