/* Turns one-bit pixels into the outline that follows their edges. */
#ifndef BMC_IMAGE_TRACE_H
#define BMC_IMAGE_TRACE_H

#include "format/bit_mask.h"
#include "format/planned_outline.h"

/* The most that FreeType loads. */
enum { BMC_MOST_TRACED_POINTS = INT16_MAX - 4 };

/* Scratch space for one thread. Start from {0}. It owns the contours until its next use. */
typedef struct bmc_tracer {
    bmc_writer corners, columns;
    bmc_contour_space space;
} bmc_tracer;

void bmc_tracer_release(bmc_tracer *tracer);

/* Corner points only, clockwise around ink, with `pixel` units to a pixel. Equal shapes give equal
 * points wherever they lie. BMC_ERR_INPUT, unlogged, when there would be too many. */
bmc_status bmc_trace(bmc_tracer *tracer, const bmc_bit_mask *mask, bmc_point pixel,
                     bmc_planned_outline *outline);

#endif
