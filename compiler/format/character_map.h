/* The content of cmap. */
#ifndef BMC_FORMAT_CHARACTER_MAP_H
#define BMC_FORMAT_CHARACTER_MAP_H

#include "support/arena.h"

typedef struct bmc_character {
    uint32_t code_point, glyph;
} bmc_character;

typedef struct bmc_variation {
    uint32_t selector, code_point;
    uint32_t glyph; /* BMC_NONE for the character's usual glyph */
} bmc_variation;

typedef struct bmc_character_map {
    BMC_LIST(bmc_character) characters; /* by code point */
    BMC_LIST(bmc_variation) variations; /* by selector, then code point */
} bmc_character_map;

#endif
