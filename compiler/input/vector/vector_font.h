/* Makes a font of COLR or SVG drawings into art. */
#ifndef BMC_INPUT_VECTOR_VECTOR_FONT_H
#define BMC_INPUT_VECTOR_VECTOR_FONT_H

#include "model/font.h"

/* Where the decisions say so, gives the font or its base a strike for each size, with a picture of
 * every glyph that has ink, and drops the tables that the pictures replace. */
bmc_status bmc_vector_font_draw(bmc_run *run, bmc_font *input);

#endif
