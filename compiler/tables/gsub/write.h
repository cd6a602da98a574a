/* Writes the GSUB table for a ligature plan. */
#ifndef BMC_TABLES_GSUB_WRITE_H
#define BMC_TABLES_GSUB_WRITE_H

#include "plan/ligatures.h"
#include "support/writer.h"

/* A LigatureSubstFormat1 subtable, complete in itself. */
void bmc_gsub_write_ligatures(bmc_writer *w, const bmc_ligature_subtable *subtable);

/* The whole table: the lookups as extensions under 'ccmp' for the default script. */
void bmc_gsub_write(bmc_writer *w, const bmc_ligature_plan *plan);

#endif
