/* Turns one-bit pixels into the outline that follows their edges. */
#ifndef BMC_IMAGE_TRACE_H
#define BMC_IMAGE_TRACE_H

#include "format/bit_mask.h"
#include "format/planned_outline.h"

/* The most that FreeType loads. */
enum { BMC_MOST_TRACED_POINTS = INT16_MAX - 4 };

/* The points of the mask's outline. Its sides are at most 255. */
uint32_t bmc_trace_count(const bmc_bit_mask *mask);

/* Room for that many, and after them for the ends of their contours. In points. */
static inline size_t bmc_trace_room(uint32_t point_count)
{
    return point_count + (point_count / 4 + 1) / 2;
}

/* Corner points only, clockwise around ink, with `pixel` units to a pixel. Equal shapes give equal
 * points wherever they lie. The mask must have some, and not too many. They go into `room`. */
bmc_status bmc_trace(const bmc_bit_mask *mask, bmc_point pixel, bmc_writer *scratch,
                     bmc_point *room, bmc_planned_outline *outline);

#endif
