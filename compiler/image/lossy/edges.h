/* An index of the positions where the nearest palette entry changes, by that entry. A distant
 * match pays only if it carries an edge along, so these are where to look for one. */
#ifndef BMC_IMAGE_LOSSY_EDGES_H
#define BMC_IMAGE_LOSSY_EDGES_H

#include "image/lossy/histogram.h"
#include "image/lossy/words.h"

/* How many origins may be read before any edge's rank. */
#define BMC_MAX_EDGE_DEPTH (2 * BMC_BLOCK)

typedef struct bmc_edge {
    uint32_t position;
    uint32_t rank; /* origins[rank - 1] is the previous edge into the same entry, if any */
} bmc_edge;

typedef struct bmc_edges {
    bmc_edge *items; /* by position, closed by one at the canvas's size */
    int32_t *origins;
} bmc_edges;

bool bmc_edges_reserve(bmc_edges *edges, bmc_arena *arena, size_t positions);

/* The swatches are the histogram's, and have their entries. */
void bmc_edges_find(bmc_edges *edges, const bmc_histogram *histogram, bmc_swatches swatches,
                    uint32_t canvas_size);

#endif
