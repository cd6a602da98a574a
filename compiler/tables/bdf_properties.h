/* Reads 'BDF ', where FontForge keeps the X properties of each strike. */
#ifndef BMC_TABLES_BDF_PROPERTIES_H
#define BMC_TABLES_BDF_PROPERTIES_H

#include "support/arena.h"

typedef struct bmc_x_property {
    const char *name;
    const char *text; /* NULL for a number */
    bmc_optional number;
} bmc_x_property;

typedef BMC_LIST(bmc_x_property) bmc_x_properties;

/* Appends those of one strike, less any that are damaged. Their strings lie in `table`. */
bmc_status bmc_bdf_properties_read(bmc_arena *arena, bmc_bytes table, uint32_t ppem,
                                   bmc_x_properties *properties);

#endif
