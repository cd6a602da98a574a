/* Compiles the script and feature lists of TTX's GSUB. */
#ifndef BMC_INPUT_TTX_GSUB_FEATURES_H
#define BMC_INPUT_TTX_GSUB_FEATURES_H

#include "input/ttx/ttx.h"

/* Each gives a list that is complete in itself; `data` is NULL when the table has none. */
bmc_bytes bmc_ttx_script_list(bmc_ttx *ttx, bmc_xml_node *table);
bmc_bytes bmc_ttx_feature_list(bmc_ttx *ttx, bmc_xml_node *table);

#endif
