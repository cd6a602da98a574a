/* Writes the GSUB table for a ligature plan. */
#ifndef BMC_TABLES_GSUB_WRITE_H
#define BMC_TABLES_GSUB_WRITE_H

#include "format/ligatures.h"
#include "support/writer.h"

/* The whole table: the lookups as extensions under 'ccmp' for the default script. */
void bmc_gsub_write(bmc_writer *w, bmc_arena *arena, const bmc_ligature_plan *plan);

#endif
