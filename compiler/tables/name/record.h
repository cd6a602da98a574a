/* A record of the name table. */
#ifndef BMC_TABLES_NAME_RECORD_H
#define BMC_TABLES_NAME_RECORD_H

#include "support/arena.h"

enum { BMC_NAME_WINDOWS_ENGLISH = 0x409 };

typedef struct bmc_name_record {
    uint16_t platform, encoding, language, id;
    bmc_bytes text; /* in the record's own encoding */
} bmc_name_record;

typedef BMC_LIST(bmc_name_record) bmc_name_records;

#endif
