/* Noto's fonts also spell each sequence backward, for old shapers of right-to-left text. */
#ifndef BMC_RESOLVE_REVERSED_TEXT_H
#define BMC_RESOLVE_REVERSED_TEXT_H

#include "model/font.h"

/* No browser needs those, and they would tie most sequences into one slice. */
bmc_status bmc_reversed_text_drop(bmc_arena *arena, bmc_font *font);

#endif
