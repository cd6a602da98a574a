/* Writes the name table. */
#ifndef BMC_TABLES_NAME_WRITE_H
#define BMC_TABLES_NAME_WRITE_H

#include "format/face.h"
#include "tables/name/record.h"

/* Sorts the records and stores equal strings once. Returns false, leaving the table unfinished,
 * when they are too much for its 16-bit offsets. */
bool bmc_name_assemble(bmc_writer *w, bmc_name_record *records, size_t count);

void bmc_write_utf16(bmc_writer *w, const char *utf8);

/* Appends the name for Windows, in English. */
bmc_status bmc_name_add_record(bmc_arena *arena, bmc_name_records *records, bmc_name name);

/* The whole table, of such records. Logs names that are too long. */
bmc_status bmc_name_write(bmc_run *run, const bmc_face *face, bmc_writer *w);

#endif
