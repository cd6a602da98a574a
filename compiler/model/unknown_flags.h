/* An existing font spells out its fallback for unknown flags, which reads back as hundreds of
 * sequences. These find that fallback, so that it can be replaced or planned anew. */
#ifndef BMC_MODEL_UNKNOWN_FLAGS_H
#define BMC_MODEL_UNKNOWN_FLAGS_H

#include "model/font.h"

/* The fixed glyph that the carried tables draw for unknown flags, or BMC_NONE. */
bmc_status bmc_unknown_flags_find(bmc_arena *arena, const bmc_font *font, uint32_t *placeholder);

/* Removes the mappings that the fallback to `placeholder` gave. */
void bmc_unknown_flags_forget(bmc_font *font, uint32_t placeholder);

/* Forgets any carried fallback, and makes its glyph the unknown flag unless the font has one. */
bmc_status bmc_unknown_flags_adopt(bmc_arena *arena, bmc_font *font);

#endif
