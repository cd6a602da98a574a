/* Moves a pixel font's glyphs into a strike, joining them to those of other files: by character
 * or, where they have none, by name. */
#ifndef BMC_INPUT_PIXEL_STRIKE_H
#define BMC_INPUT_PIXEL_STRIKE_H

#include "input/pixel/face.h"
#include "model/font.h"

/* `charset` overrides the face's own unless NULL. */
bmc_status bmc_pixel_strike_fill(bmc_pixel_face *face, const char *charset, bmc_font *font,
                                 bmc_strike *strike);

#endif
