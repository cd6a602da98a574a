/* What GPOS gives back to advances that hmtx has rounded. */
#ifndef BMC_FORMAT_ADVANCE_CORRECTIONS_H
#define BMC_FORMAT_ADVANCE_CORRECTIONS_H

#include "support/arena.h"

/* One subtable holds them, and its offsets have 16 bits. */
enum { BMC_MOST_ADVANCE_CORRECTIONS = 32000 };

typedef struct bmc_advance_correction {
    uint32_t glyph;
    int32_t units;
} bmc_advance_correction;

/* By rising glyph ID. */
typedef BMC_LIST(bmc_advance_correction) bmc_advance_corrections;

#endif
