/* Copies the carried tables into the output, patched for the glyphs and text that the plan adds.
 * A table that needs no change keeps its bytes, as do all those of a font without fixed glyphs. */
#ifndef BMC_TABLES_CARRIED_CARRIED_H
#define BMC_TABLES_CARRIED_CARRIED_H

#include "plan/plan.h"
#include "sfnt/container.h"

/* Runs first; the serializer then derives each table that the sfnt still lacks. */
bmc_status bmc_carried_write(bmc_run *run, const bmc_plan *plan, bmc_sfnt *sfnt);

#endif
