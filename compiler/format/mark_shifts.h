/* What GPOS must say so that a traced font's marks stay where they were drawn. */
#ifndef BMC_FORMAT_MARK_SHIFTS_H
#define BMC_FORMAT_MARK_SHIFTS_H

#include "support/arena.h"

typedef struct bmc_mark_shift {
    uint32_t glyph;
    int32_t x; /* font units */
} bmc_mark_shift;

typedef struct bmc_mark_plan {
    bool wants_table;                /* even if there are no shifts */
    BMC_LIST(bmc_mark_shift) shifts; /* by rising glyph ID; for text that runs rightward */
} bmc_mark_plan;

#endif
