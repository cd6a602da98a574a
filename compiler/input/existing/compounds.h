/* Makes ordinary glyphs of compounds. */
#ifndef BMC_INPUT_EXISTING_COMPOUNDS_H
#define BMC_INPUT_EXISTING_COMPOUNDS_H

#include "image/decode.h"
#include "model/font.h"

/* The compounds that had pictures, but could not be given one of their own. */
typedef struct bmc_unjoined {
    size_t count;
    bmc_sequence first;
} bmc_unjoined;

/* Takes the compounds that are `chosen`, or all if that is NULL, out of the font. Each that has a
 * picture becomes a mapping, no longer carried, to a glyph that shows all its parts in each strike.
 * Needs the images' sizes. */
bmc_status bmc_compounds_join(bmc_run *run, bmc_font *font, const bool *chosen,
                              bmc_unjoined *unjoined);

/* Whether some part is among the glyphs marked. */
bool bmc_compound_uses(const bmc_compound *compound, const bool *marked);

/* joined_picture.c lays the pictures of a compound's parts over each other, as a reader draws
 * them. */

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
