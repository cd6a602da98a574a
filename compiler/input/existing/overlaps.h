/* Text in which two of a font's sequences overlap. Ligatures always favour the one on the left,
 * whereas the font's rules may favour the other, or apply both. */
#ifndef BMC_INPUT_EXISTING_OVERLAPS_H
#define BMC_INPUT_EXISTING_OVERLAPS_H

#include "model/font.h"

/* Lists a few hundred at most. Emoji overlap each other only in nonsense, so one of the two must
 * join characters that stand apart in ordinary text. */
bmc_status bmc_overlaps_find(bmc_arena *arena, const bmc_font *font, bmc_sequences *overlaps);

#endif
