/* Reads the glyph names of a CFF table. */
#ifndef BMC_TABLES_CFF_NAMES_H
#define BMC_TABLES_CFF_NAMES_H

#include "model/font.h"

/* Sets names[glyph] for each glyph that the charset names; "cid00042" in a CID-keyed font. Names
 * may repeat. Logs damage. */
bmc_status bmc_cff_read_names(bmc_run *run, const bmc_carried_table *cff, uint32_t glyph_count,
                              const char **names);

#endif
