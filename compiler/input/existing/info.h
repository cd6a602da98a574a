/* Finds the font's names and metrics, and those of its fixed glyphs, in the carried tables. */
#ifndef BMC_INPUT_EXISTING_INFO_H
#define BMC_INPUT_EXISTING_INFO_H

#include "model/font.h"

/* Fills in what the model does not state yet. Logs damage. */
bmc_status bmc_existing_info_adopt(bmc_run *run, bmc_font *font);

#endif
