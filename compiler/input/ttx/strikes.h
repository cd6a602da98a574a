/* Imports a TTX file's bitmap tables, and those of its base that it does not replace. */
#ifndef BMC_INPUT_TTX_STRIKES_H
#define BMC_INPUT_TTX_STRIKES_H

#include "input/ttx/base.h"

void bmc_ttx_import_bitmap_tables(bmc_ttx *ttx, const bmc_ttx_file *file);

#endif
