/* Lays the pictures of a compound's parts over each other, as a reader draws them. */
#ifndef BMC_INPUT_EXISTING_JOINED_PICTURE_H
#define BMC_INPUT_EXISTING_JOINED_PICTURE_H

#include "image/decode.h"
#include "model/font.h"

/* Start with the first two fields; then choose a strike. Release it whatever the outcome. */
typedef struct bmc_joiner {
    bmc_run *run;
    const bmc_font *font;
    const bmc_strike *strike;
    uint32_t *bitmap_of; /* by glyph: its index in the strike plus 1, or 0 */
    size_t glyph_count;
    uint64_t pixels_made;
    bmc_decoder decoder;
    bmc_writer canvas;
} bmc_joiner;

bmc_status bmc_joiner_choose(bmc_joiner *joiner, const bmc_strike *strike);
void bmc_joiner_release(bmc_joiner *joiner);

/* Gives the bitmap its metrics and a raw image that the font does not list yet, or no image where
 * no part has a picture in this strike. BMC_ERR_INPUT, unlogged, where a picture cannot be decoded
 * or the whole is too large for the strike. */
bmc_status bmc_joiner_draw(bmc_joiner *joiner, const bmc_compound *compound, bmc_bitmap *bitmap);

#endif
