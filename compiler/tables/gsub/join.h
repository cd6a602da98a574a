/* Adds ligature lookups to an existing GSUB table, under 'ccmp' in every script and language.
 *
 * The existing lookups keep their bytes and their indexes. Shapers apply lookups in index order, so
 * where one of them could take the new ligatures' components first, each lookup that a feature uses
 * is listed a second time, after the new ones, and the features refer to that entry instead. */
#ifndef BMC_TABLES_GSUB_JOIN_H
#define BMC_TABLES_GSUB_JOIN_H

#include "format/advance_corrections.h"
#include "format/ligatures.h"
#include "model/font.h"

/* Writes the whole table. Logs damage, and a table that has no room for more. */
bmc_status bmc_gsub_join(bmc_run *run, const bmc_carried_table *table, uint32_t old_glyph_count,
                         const bmc_ligature_plan *plan, bmc_writer *w);

/* The same for GPOS, whose lists are alike. HarfBuzz applies 'ccmp' there too, whatever is turned
 * off. */
bmc_status bmc_gpos_join(bmc_run *run, const bmc_carried_table *table,
                         const bmc_advance_corrections *corrections, bmc_writer *w);

#endif
