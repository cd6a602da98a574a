/* Reads the records that fields.h describes. */
#ifndef BMC_INPUT_TTX_RECORD_H
#define BMC_INPUT_TTX_RECORD_H

#include "input/ttx/fields.h"
#include "input/ttx/ttx.h"

/* An attribute of any kind but BMC_TTX_PANOSE, as the number that a font stores. */
int64_t bmc_ttx_value(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, bmc_ttx_kind kind);

/* The value of the one child of that name, which is not of a 32-bit unsigned kind or a date. */
bmc_optional bmc_ttx_stated(bmc_ttx *ttx, bmc_xml_node *parent, const char *name,
                            bmc_ttx_kind kind);

/* Writes the fields, which are children of `node`, in their binary form. */
void bmc_ttx_record_compile(bmc_ttx *ttx, bmc_xml_node *node, bmc_ttx_record record, bmc_writer *w);

#endif
