/* Grows a palette by dividing its entries. */
#ifndef BMC_IMAGE_LOSSY_SPLIT_H
#define BMC_IMAGE_LOSSY_SPLIT_H

#include "image/lossy/palette.h"

/* Divides the entry that gains most, for as long as there is room and the gain is at least `thrift`
 * percent of a new entry's cost. `members` is scratch space, one for each swatch. */
void bmc_palette_split(bmc_palette *palette, bmc_swatches swatches, uint32_t *members, int thrift);

#endif
