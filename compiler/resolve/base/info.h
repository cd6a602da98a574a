/* Weighs the addition's names and metrics against the base font's. */
#ifndef BMC_RESOLVE_BASE_INFO_H
#define BMC_RESOLVE_BASE_INFO_H

#include "resolve/base/union.h"

/* Takes over the stated names, and warns of stated metrics, since the base keeps its own. */
void bmc_base_info_merge(const bmc_base_union *u);

/* A length in the addition's font units, in those of the base. */
bmc_optional bmc_base_units(const bmc_base_union *u, bmc_optional units);

#endif
