/* Reads the name table. */
#ifndef BMC_TABLES_NAME_READ_H
#define BMC_TABLES_NAME_READ_H

#include "model/font.h"
#include "tables/name/record.h"

/* Lists the records in the table's order, less any whose string lies outside it. Logs damage. */
bmc_status bmc_name_read(bmc_run *run, const bmc_carried_table *name, bmc_name_records *records);

/* The text of a name ID, in English if possible, or NULL when the font has none. */
bmc_status bmc_name_find(bmc_arena *arena, const bmc_name_records *records, uint16_t id,
                         const char **text);

/* The typographic family and style, or else the plain ones. Each is NULL when the font has none. */
bmc_status bmc_name_find_family(bmc_arena *arena, const bmc_name_records *records,
                                const char **family, const char **style);

#endif
