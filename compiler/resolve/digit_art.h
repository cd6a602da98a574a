/* Emoji sets have pictures of the digits, '#' and '*', only because keycaps start with them. With
 * --digits text such a picture draws only before U+FE0F, and plain digits are left to other fonts.
 * That does not touch a digit without a keycap, or a font with letters, whose digits are meant. */
#ifndef BMC_RESOLVE_DIGIT_ART_H
#define BMC_RESOLVE_DIGIT_ART_H

#include "model/font.h"

/* Whether the font maps any such digit otherwise than `digits` asks. */
bool bmc_digit_art_differs(const bmc_font *font, bmc_digits digits);

/* Maps them as was decided, unless they are in a carried cmap. */
bmc_status bmc_digit_art_resolve(bmc_arena *arena, bmc_font *font);

#endif
