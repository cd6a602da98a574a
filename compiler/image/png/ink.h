/* Finds whether a PNG has any pixel that is not wholly transparent, from its inflated rows. */
#ifndef BMC_IMAGE_PNG_INK_H
#define BMC_IMAGE_PNG_INK_H

#include "image/png/chunks.h"

/* Takes the rows in order, each with its valid filter type first, until facts->has_ink is set.
 * `above` is scratch space for the last row: empty it before each pass. */
bmc_status bmc_png_seek_ink(bmc_png_facts *facts, const uint8_t *row, uint32_t width,
                            bmc_writer *above);

#endif
