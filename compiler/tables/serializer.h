/* Writes every table of a plan. */
#ifndef BMC_TABLES_SERIALIZER_H
#define BMC_TABLES_SERIALIZER_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* The caller releases the sfnt, whatever the outcome. */
bmc_status bmc_serialize(const bmc_plan *plan, bmc_sfnt *sfnt);

#endif
