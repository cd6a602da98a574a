/* Opens the font that a source adds to. */
#ifndef BMC_INPUT_BASE_FONT_H
#define BMC_INPUT_BASE_FONT_H

#include "model/font.h"
#include "sfnt/directory.h"

/* Reads settings.base, without its strikes, into font->base, which stays NULL after a fault. Only
 * the first call does anything. A source without glyph IDs must have its raw tables by then. */
bmc_status bmc_base_font_open(bmc_run *run, bmc_font *font);

#endif
