/* Turns TTX's sbix into strikes. */
#ifndef BMC_INPUT_TTX_BITMAPS_SBIX_H
#define BMC_INPUT_TTX_BITMAPS_SBIX_H

#include "input/ttx/ttx.h"

void bmc_ttx_import_sbix(bmc_ttx *ttx, bmc_xml_node *table);

#endif
