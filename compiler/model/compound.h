/* Text that an existing font does not draw as one glyph in its usual place. */
#ifndef BMC_MODEL_COMPOUND_H
#define BMC_MODEL_COMPOUND_H

#include "model/sequence.h"

/* Font units from the text's origin, y upward. */
typedef struct bmc_compound_part {
    uint32_t glyph;
    int32_t x, y;
} bmc_compound_part;

/* Such as a couple made of two halves, or a character whose glyph the font's rules replace. */
typedef struct bmc_compound {
    bmc_sequence sequence;
    const bmc_compound_part *parts; /* in the order of drawing; none where the text is deleted */
    uint32_t part_count;
    int32_t advance;
} bmc_compound;

#endif
