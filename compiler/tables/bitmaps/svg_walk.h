/* Takes apart an 'SVG ' table whose documents are all of bitmapc's own form, as one strike. */
#ifndef BMC_TABLES_BITMAPS_SVG_WALK_H
#define BMC_TABLES_BITMAPS_SVG_WALK_H

#include "tables/bitmaps/walk.h"

/* Any other holds drawings, which are no business of a bitmap reader: then nothing is logged, and
 * *holds_pictures is false. */
bmc_status bmc_svg_walk(bmc_walk *walk, bool *holds_pictures);

#endif
