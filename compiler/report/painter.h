/* Turns a view into pixels, composites and mirror images included. */
#ifndef BMC_REPORT_PAINTER_H
#define BMC_REPORT_PAINTER_H

#include "image/decode.h"
#include "report/shown_font.h"

/* Scratch space for one thread. Start from {0}. It owns the pixels until its next use. */
typedef struct bmc_painter {
    bmc_decoder decoder;
    bmc_writer canvas;
} bmc_painter;

void bmc_painter_release(bmc_painter *painter);

/* Masks are black with alpha. BMC_ERR_INPUT, unlogged, for an image that cannot be decoded. */
bmc_status bmc_paint(bmc_painter *painter, bmc_store *store, const bmc_shown_strike *strike,
                     const bmc_view *view, bmc_pixels *pixels);

#endif
