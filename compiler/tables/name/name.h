/* Reads and writes the name table. */
#ifndef BMC_TABLES_NAME_NAME_H
#define BMC_TABLES_NAME_NAME_H

#include "format/face.h"

/* A record of the name table. */
enum { BMC_NAME_WINDOWS_ENGLISH = 0x409 };

typedef struct bmc_name_record {
    uint16_t platform, encoding, language, id;
    bmc_bytes text; /* in the record's own encoding */
} bmc_name_record;

typedef BMC_LIST(bmc_name_record) bmc_name_records;

/* read.c reads the name table. */

/* Lists the records in the table's order, less any whose string lies outside it. Logs damage. */
bmc_status bmc_name_read(bmc_run *run, const bmc_carried_table *name, bmc_name_records *records);

/* The text of a name ID, in English if possible, or NULL when the font has none. */
bmc_status bmc_name_find(bmc_arena *arena, const bmc_name_records *records, uint16_t id,
                         const char **text);

/* The typographic family and style, or else the plain ones. Each is NULL when the font has none. */
bmc_status bmc_name_find_family(bmc_arena *arena, const bmc_name_records *records,
                                const char **family, const char **style);

/* write.c writes the name table. */

/* Sorts the records and stores equal strings once. Returns false, leaving the table unfinished,
 * when they are too much for its 16-bit offsets. */
bool bmc_name_assemble(bmc_writer *w, bmc_name_record *records, size_t count);

void bmc_write_utf16(bmc_writer *w, const char *utf8);

/* Appends the name for Windows, in English. */
bmc_status bmc_name_add_record(bmc_arena *arena, bmc_name_records *records, bmc_name name);

/* The whole table, of such records. Logs names that are too long. */
bmc_status bmc_name_write(bmc_run *run, const bmc_face *face, bmc_writer *w);

#endif
