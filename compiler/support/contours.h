/* The points of a TrueType outline. */
#ifndef BMC_SUPPORT_CONTOURS_H
#define BMC_SUPPORT_CONTOURS_H

#include "support/writer.h"

typedef struct bmc_point {
    int16_t x, y;
} bmc_point;

/* Borrowed, like bmc_bytes. */
typedef struct bmc_contours {
    const bmc_point *points;
    const uint16_t *ends; /* the index of each contour's last point */
    /* For each point, the flags of glyf that say what it is rather than how it is stored. NULL when
     * all are plain points on the curve. */
    const uint8_t *kinds;
    uint32_t point_count, contour_count;
} bmc_contours;

/* Room to make contours in, again and again. Start from {0}. */
typedef struct bmc_contour_space {
    bmc_writer points, ends, kinds;
} bmc_contour_space;

static inline void bmc_contour_space_release(bmc_contour_space *space)
{
    bmc_writer_release(&space->points);
    bmc_writer_release(&space->ends);
    bmc_writer_release(&space->kinds);
}

/* `size` unfilled bytes in place of the writer's content; NULL when memory is short. */
static inline void *bmc_scratch_bytes(bmc_writer *w, size_t size)
{
    w->size = 0;
    return bmc_writer_extend(w, size);
}

#endif
