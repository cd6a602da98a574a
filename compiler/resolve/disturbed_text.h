/* Finds the carried text that new text would break. */
#ifndef BMC_RESOLVE_DISTURBED_TEXT_H
#define BMC_RESOLVE_DISTURBED_TEXT_H

#include "model/font.h"

typedef struct bmc_disturbed_text {
    bool *mappings, *compounds; /* by their indexes in the font */
    bool needs_ligatures;       /* some text is disturbed, or some of the new is a sequence */
} bmc_disturbed_text;

bmc_status bmc_disturbed_text_find(bmc_arena *arena, const bmc_font *font,
                                   bmc_disturbed_text *disturbed);

#endif
