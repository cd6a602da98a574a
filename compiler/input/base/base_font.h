/* Adds a model to an existing font. */
#ifndef BMC_INPUT_BASE_BASE_FONT_H
#define BMC_INPUT_BASE_BASE_FONT_H

#include "model/font.h"

/* Reads (*font)->settings.base and replaces *font with the union: the base's glyphs fixed, art
 * attached to them by name or sequence, and the remaining glyphs after them. */
bmc_status bmc_base_font_merge(bmc_run *run, bmc_font **font);

#endif
