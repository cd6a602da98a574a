/* Compiles TTX's cmap. */
#ifndef BMC_INPUT_TTX_CMAP_H
#define BMC_INPUT_TTX_CMAP_H

#include "input/ttx/ttx.h"

/* Also notes the first and last character in `ttx`. */
void bmc_ttx_compile_cmap(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

#endif
