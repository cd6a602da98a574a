/* The customary glyph name of a character. */
#ifndef BMC_INPUT_EXISTING_CHARACTER_NAMES_H
#define BMC_INPUT_EXISTING_CHARACTER_NAMES_H

#include "support/map.h"

/* "copyright", "uni2764" or "u1F600", as fontTools has it. NULL when memory is short. */
const char *bmc_character_name(bmc_arena *arena, uint32_t code_point);

/* The character that Adobe's list gives that name, or BMC_NONE. */
uint32_t bmc_character_named(const char *name, size_t length);

#endif
