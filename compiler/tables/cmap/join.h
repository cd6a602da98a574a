/* Adds characters and variation sequences to an existing cmap table. */
#ifndef BMC_TABLES_CMAP_JOIN_H
#define BMC_TABLES_CMAP_JOIN_H

#include "format/character_map.h"
#include "model/font.h"

/* Updates each Unicode subtable, adds those that the new entries need, and keeps the others as they
 * are. `for_windows` asks for a (3, 1) subtable. Writes nothing when nothing would change. */
bmc_status bmc_cmap_join(bmc_run *run, const bmc_carried_table *cmap,
                         const bmc_character_map *added, bool for_windows, bmc_writer *w);

#endif
