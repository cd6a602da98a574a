/* Makes ordinary glyphs of compounds. */
#ifndef BMC_INPUT_EXISTING_COMPOUNDS_H
#define BMC_INPUT_EXISTING_COMPOUNDS_H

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

#endif
