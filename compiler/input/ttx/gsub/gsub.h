/* Compiles TTX's GSUB. Where 16-bit offsets would overflow, subtables are divided and lookups
 * become extensions. */
#ifndef BMC_INPUT_TTX_GSUB_GSUB_H
#define BMC_INPUT_TTX_GSUB_GSUB_H

#include "input/ttx/ttx.h"

void bmc_ttx_compile_gsub(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

#endif
