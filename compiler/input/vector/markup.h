/* The values of SVG attributes, written whatever the locale. */
#ifndef BMC_INPUT_VECTOR_MARKUP_H
#define BMC_INPUT_VECTOR_MARKUP_H

#include "input/vector/palette.h"
#include "input/vector/plane.h"
#include "support/writer.h"

/* Writes `form` with each @ replaced by the next of `numbers`, to seven digits. */
void bmc_write_markup(bmc_writer *w, const char *form, const double *numbers);

/* Writes ` name="matrix(...)"`. */
void bmc_write_affine(bmc_writer *w, const char *name, bmc_affine m);

/* Writes ` name="#rrggbb"` and, for a translucent colour, ` opacity_name="0.5"`. */
void bmc_write_colour(bmc_writer *w, const char *name, const char *opacity_name, bmc_rgba colour);

#endif
