/* The old kerning table, which HarfBuzz applies but does not subset. */
#ifndef BMC_TABLES_KERN_H
#define BMC_TABLES_KERN_H

#include "support/writer.h"

/* Whether it is sound, and every subtable is a list of pairs. */
bool bmc_kern_has_only_pairs(bmc_bytes table);

/* Writes such a table with new glyph IDs, which keep their order; BMC_NONE drops a glyph. Writes
 * nothing if no pair is left. */
void bmc_kern_renumber(bmc_bytes table, const uint32_t *new_ids, uint32_t glyph_count,
                       bmc_writer *w);

/* A copy of such a table with every value multiplied by `factor`. */
bmc_status bmc_kern_scale(bmc_arena *arena, bmc_bytes table, double factor, bmc_bytes *scaled);

#endif
