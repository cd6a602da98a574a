/* A small summary of where a picture has its outline and its edges, whatever their colours. */
#ifndef BMC_IMAGE_FAMILIES_SKETCH_H
#define BMC_IMAGE_FAMILIES_SKETCH_H

#include "image/pixels.h"

/* Part of the cache's key: raise it whenever the same pixels would give another sketch. */
#define BMC_SKETCH_VERSION 1

#define BMC_SKETCH_SIDE 32

/* A bit for each sample of a grid. Recolouring changes contrast, so two pictures disagree only
 * where one clearly has a feature and the other has no trace of it. */
typedef struct bmc_feature {
    uint8_t clear[BMC_SKETCH_SIDE * BMC_SKETCH_SIDE / 8];
    uint8_t trace[BMC_SKETCH_SIDE * BMC_SKETCH_SIDE / 8];
} bmc_feature;

/* All bytes, so that the cache can hold it as it is. */
typedef struct bmc_sketch {
    bmc_feature ink, see_through;
    bmc_feature edges[2]; /* across and down */
} bmc_sketch;

#define BMC_UNLIKE 1000u

void bmc_sketch_take(const bmc_pixels *pixels, bmc_sketch *sketch);

/* For pictures of one size: the thousandths of their edges that only one of them has, or BMC_UNLIKE
 * if their outlines differ. */
unsigned bmc_sketch_difference(const bmc_sketch *a, const bmc_sketch *b);

#endif
