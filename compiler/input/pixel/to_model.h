/* Takes a pixel font's face into the model. */
#ifndef BMC_INPUT_PIXEL_TO_MODEL_H
#define BMC_INPUT_PIXEL_TO_MODEL_H

#include "input/pixel/face.h"
#include "model/font.h"

/* strike.c moves a pixel font's glyphs into a strike, joining them to those of other files: by
 * character or, where they have none, by name. `charset` overrides the face's own unless NULL. */
bmc_status bmc_pixel_strike_fill(bmc_pixel_face *face, const char *charset, bmc_font *font,
                                 bmc_strike *strike);

/* info.c: what a pixel font's properties say about the font and its strike. */
typedef struct bmc_pixel_size {
    int32_t ppem, ascent, descent;
} bmc_pixel_size;

/* The face has at least one glyph. `ppem` overrides the size that it states. */
bmc_pixel_size bmc_pixel_info_size(const bmc_pixel_face *face, bmc_optional ppem);

/* Turns the face's name records for family, style and version into its properties. */
bmc_status bmc_pixel_info_apply_names(bmc_pixel_face *face);

/* Fills in the names and style that `info` lacks. */
bmc_status bmc_pixel_info_describe(const bmc_pixel_face *face, bmc_font_info *info);

/* What the face claims for its letters and underline. NULL when memory is short. */
const bmc_claimed_heights *bmc_pixel_info_heights(const bmc_pixel_face *face);

#endif
