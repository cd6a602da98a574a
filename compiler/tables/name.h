/* Writes the name table. */
#ifndef BMC_TABLES_NAME_H
#define BMC_TABLES_NAME_H

#include "plan/plan.h"

typedef struct bmc_name_record {
    uint16_t platform, encoding, language, id;
    bmc_bytes text; /* in the record's own encoding */
} bmc_name_record;

/* Sorts the records and stores equal strings once. Returns false, leaving the table unfinished,
 * when they are too much for its 16-bit offsets. */
bool bmc_name_assemble(bmc_writer *w, bmc_name_record *records, size_t count);

void bmc_write_utf16(bmc_writer *w, const char *utf8);

/* The whole table, for Windows in English. Logs names that are too long. */
bmc_status bmc_name_write(bmc_run *run, const bmc_face *face, bmc_writer *w);

#endif
