/* Takes an sbix table apart. */
#ifndef BMC_TABLES_BITMAPS_SBIX_WALK_H
#define BMC_TABLES_BITMAPS_SBIX_WALK_H

#include "tables/bitmaps/walk.h"

/* BMC_IMAGE_UNKNOWN for any graphic type that is not a picture. */
bmc_image_kind bmc_graphic_type_kind(uint32_t graphic_type);

bmc_status bmc_sbix_walk(bmc_walk *walk);

#endif
