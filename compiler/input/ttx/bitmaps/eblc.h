/* Turns TTX's CBLC and CBDT, EBLC and EBDT, or bloc and bdat into strikes, and reads EBSC. */
#ifndef BMC_INPUT_TTX_BITMAPS_EBLC_H
#define BMC_INPUT_TTX_BITMAPS_EBLC_H

#include "input/ttx/ttx.h"

/* The index format that an element such as <eblc_index_sub_table_1> stands for, or -1. */
int bmc_ttx_index_format(const bmc_xml_node *node);

/* `locator` is NULL, or lacks strikes or subtables, to leave those to the planner. */
void bmc_ttx_import_strikes(bmc_ttx *ttx, bmc_table table, bmc_xml_node *data,
                            bmc_xml_node *locator);

void bmc_ttx_import_scaled_strikes(bmc_ttx *ttx, bmc_xml_node *table);

#endif
