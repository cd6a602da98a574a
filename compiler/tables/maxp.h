/* Writes the maxp table. */
#ifndef BMC_TABLES_MAXP_H
#define BMC_TABLES_MAXP_H

#include "support/writer.h"

void bmc_maxp_write(bmc_writer *w, uint32_t glyph_count);

#endif
