/* An outline that bitmapc makes for glyf. */
#ifndef BMC_FORMAT_PLANNED_OUTLINE_H
#define BMC_FORMAT_PLANNED_OUTLINE_H

#include "format/face.h"
#include "support/contours.h"

/* In font units. Zeroed memory is an empty glyph. */
typedef struct bmc_planned_outline {
    bmc_box box;
    bmc_contours contours; /* measured from the box's lower left corner */
    /* Another glyph with these contours, to be stored as this one's only component; or NULL. It
     * lies in the same array, which is indexed by glyph ID. */
    const struct bmc_planned_outline *component;
} bmc_planned_outline;

#endif
