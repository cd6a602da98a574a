/* Compiles TTX's post, whose glyph names come from the glyph order. */
#ifndef BMC_INPUT_TTX_POST_H
#define BMC_INPUT_TTX_POST_H

#include "input/ttx/ttx.h"

void bmc_ttx_compile_post(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

#endif
