/* The values of SVG attributes, written whatever the locale. */
#ifndef BMC_INPUT_VECTOR_MARKUP_H
#define BMC_INPUT_VECTOR_MARKUP_H

#include "image/fault.h"
#include "image/pixels.h"
#include "input/vector/palette.h"
#include "input/vector/plane.h"
#include "support/writer.h"

/* Writes `form` with each @ replaced by the next of `numbers`, to seven digits. */
void bmc_write_markup(bmc_writer *w, const char *form, const double *numbers);

/* Writes ` name="matrix(...)"`. */
void bmc_write_affine(bmc_writer *w, const char *name, bmc_affine m);

/* Writes ` name="#rrggbb"` and, for a translucent colour, ` opacity_name="0.5"`. */
void bmc_write_colour(bmc_writer *w, const char *name, const char *opacity_name, bmc_rgba colour);

/* document.c: SVG documents of a known size in pixels, and the one place where they go to the
 * renderer. */

/* Starts a document in an empty writer. Its user space is the pixels. */
void bmc_pixel_document_begin(bmc_writer *svg, const bmc_pixels *pixels);

/* Fills `pixels`, which has its memory. The renderer must be loaded. */
bmc_status bmc_pixel_document_draw(bmc_bytes svg, const bmc_pixels *pixels, bmc_image_fault *fault);

#endif
