/* Dumps the tables that a font carries: as elements where fontTools would compile those back to the
 * same content, and otherwise as hexdata. */
#ifndef BMC_REPORT_TTX_TABLES_H
#define BMC_REPORT_TTX_TABLES_H

#include "model/font.h"
#include "report/ttx/text.h"

void bmc_ttx_dump_carried(bmc_ttx_dump *dump, const bmc_font *font, const bmc_carried_table *table);

void bmc_ttx_dump_raw(bmc_ttx_dump *dump, uint32_t tag, bmc_bytes content);

#endif
