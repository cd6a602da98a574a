/* A glyph of glyf that has contours of its own, written and read. */
#ifndef BMC_SFNT_SIMPLE_GLYPH_H
#define BMC_SFNT_SIMPLE_GLYPH_H

#include "support/contours.h"

/* Writes what follows the glyph's header, with every point moved by `origin`. */
void bmc_simple_glyph_write(bmc_writer *w, const bmc_contours *contours, bmc_point origin,
                            bmc_bytes instructions);

/* `glyph` starts with its header, which counts at least one contour. The contours last until
 * `space` is next used. BMC_ERR_INPUT, unlogged, for damage. */
bmc_status bmc_simple_glyph_read(bmc_bytes glyph, bmc_contour_space *space, bmc_contours *contours,
                                 bmc_bytes *instructions);

#endif
