/* Compiles every table of a TTX file but the bitmap ones, for the font to carry. */
#ifndef BMC_INPUT_TTX_CARRY_H
#define BMC_INPUT_TTX_CARRY_H

#include "input/ttx/base.h"

/* A table that cannot be compiled comes from the base, with a note, or else is an error. */
void bmc_ttx_carry_tables(bmc_ttx *ttx, bmc_ttx_file *file);

#endif
