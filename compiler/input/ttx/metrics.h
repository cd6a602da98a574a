/* Compiles TTX's hmtx and vmtx. */
#ifndef BMC_INPUT_TTX_METRICS_H
#define BMC_INPUT_TTX_METRICS_H

#include "input/ttx/ttx.h"

/* Unless the font carries hhea or vhea by now, these write nothing and state the glyphs' advances.
 */
void bmc_ttx_compile_hmtx(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);
void bmc_ttx_compile_vmtx(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w);

#endif
