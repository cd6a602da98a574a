/* Compiles the subtables of GSUB lookup types 1 to 6. */
#ifndef BMC_INPUT_TTX_GSUB_SUBTABLES_H
#define BMC_INPUT_TTX_GSUB_SUBTABLES_H

#include "input/ttx/gsub/rules.h"

enum { BMC_GSUB_EXTENSION = 7, BMC_GSUB_REVERSE = 8 };

/* The lookup type that an element's name stands for, or 0. */
unsigned bmc_ttx_subtable_type(const bmc_xml_node *node);

/* Appends one subtable, or several where offsets would overflow. */
void bmc_ttx_compile_subtable(bmc_ttx *ttx, bmc_xml_node *node, unsigned type, bmc_subtables *into);

#endif
