/* An opaque picture to draw glyphs and labels on. Whatever falls outside it is clipped. */
#ifndef BMC_REPORT_PREVIEW_CANVAS_H
#define BMC_REPORT_PREVIEW_CANVAS_H

#include "image/pixels.h"

/* A label's letters are this wide and tall at size 1, with their spacing. */
enum { BMC_LABEL_WIDTH = 4, BMC_LABEL_HEIGHT = 7 };

void bmc_canvas_fill(const bmc_pixels *canvas, int32_t x, int32_t y, int32_t width, int32_t height,
                     uint8_t grey);

/* Each pixel of the picture becomes a square of `zoom` pixels. */
void bmc_canvas_draw(const bmc_pixels *canvas, int32_t x, int32_t y, const bmc_pixels *picture,
                     int32_t zoom);

/* Draws capital hexadecimal digits and '#'; other characters leave a gap. */
void bmc_canvas_label(const bmc_pixels *canvas, int32_t x, int32_t y, const char *text,
                      size_t length, int32_t size);

#endif
