/* Reads cmap. Each function logs damage, and records that expand enormously. */
#ifndef BMC_TABLES_CMAP_READ_H
#define BMC_TABLES_CMAP_READ_H

#include "tables/cmap/map.h"
#include "tables/cmap/subtable.h"

typedef BMC_LIST(bmc_cmap_subtable) bmc_cmap_subtables;

/* Lists the subtables in the table's order. */
bmc_status bmc_cmap_read_subtables(bmc_run *run, const bmc_carried_table *cmap,
                                   bmc_cmap_subtables *subtables);

/* Adds one subtable to `map`, leaving it sorted and distinct: characters for formats 0, 4, 6, 10,
 * 12 and 13, variations for 14, nothing for the others. Entries for glyph 0 are left out; other
 * glyph IDs are as stated and may lie beyond the font's. */
bmc_status bmc_cmap_read_subtable(bmc_run *run, const bmc_carried_table *cmap,
                                  const bmc_cmap_subtable *subtable, bmc_character_map *map);

/* What a shaper sees: the best Unicode subtable (or else the Mac Roman one, as Unicode) and the
 * variation sequences. Start `map` from {0}. */
bmc_status bmc_cmap_read(bmc_run *run, const bmc_carried_table *cmap, bmc_character_map *map);

#endif
