/* Applies WOFF2's transform of glyf, which outlines.h undoes. */
#ifndef BMC_SFNT_WOFF2_GLYF_TRANSFORM_H
#define BMC_SFNT_WOFF2_GLYF_TRANSFORM_H

#include "sfnt/directory.h"

/* Writes the font's transformed glyf. It writes nothing where the table must stay as it is: for a
 * font without contours, which browsers would refuse, and for outlines that are damaged or that
 * decoders would not restore. *restored_size is the length to state: decoders pad each glyph to
 * four bytes, and FreeType loses those that then lie beyond it. */
bmc_status bmc_woff2_transform_glyf(const bmc_font_file *file, bmc_writer *w,
                                    size_t *restored_size);

#endif
