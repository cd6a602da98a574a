#include "report/preview/canvas.h"

#include <string.h>

static void blend_box(const bmc_pixels *canvas, int32_t x, int32_t y, int32_t width, int32_t height,
                      const uint8_t colour[4])
{
    for (int32_t row = y; colour[3] && row < y + height; row++) {
        for (int32_t column = x; column < x + width; column++) {
            uint8_t *pixel = bmc_pixel_at(canvas, column, row);
            if (!pixel)
                continue;
            for (int i = 0; i < 3; i++)
                pixel[i] = (uint8_t)(bmc_premultiply(colour[i], colour[3]) +
                                     bmc_premultiply(pixel[i], 255u - colour[3]));
            pixel[3] = 255;
        }
    }
}

void bmc_canvas_fill(const bmc_pixels *canvas, int32_t x, int32_t y, int32_t width, int32_t height,
                     uint8_t grey)
{
    const uint8_t colour[4] = {grey, grey, grey, 255};
    for (int32_t row = y; row < y + height; row++) {
        for (int32_t column = x; column < x + width; column++) {
            uint8_t *pixel = bmc_pixel_at(canvas, column, row);
            if (pixel)
                memcpy(pixel, colour, sizeof colour);
        }
    }
}

void bmc_canvas_draw(const bmc_pixels *canvas, int32_t x, int32_t y, const bmc_pixels *picture,
                     int32_t zoom)
{
    for (int32_t row = 0; row < (int32_t)picture->height; row++)
        for (int32_t column = 0; column < (int32_t)picture->width; column++)
            blend_box(canvas, x + column * zoom, y + row * zoom, zoom, zoom,
                      bmc_pixel_at(picture, column, row));
}

void bmc_canvas_label(const bmc_pixels *canvas, int32_t x, int32_t y, const char *text,
                      size_t length, int32_t size)
{
    enum { LABEL_GREY = 110 };
    static const char letters[] = "0123456789ABCDEF#";
    /* Three pixels by five: each octal digit is a row. */
    static const uint16_t shapes[] = {075557, 026227, 071747, 071317, 055711, 074717,
                                      074757, 071122, 075757, 075717, 025755, 065656,
                                      034443, 065556, 074647, 074644, 057575};
    for (size_t i = 0; i < length; i++, x += BMC_LABEL_WIDTH * size) {
        const char *letter = memchr(letters, text[i], BMC_COUNT(shapes));
        for (int32_t dot = 0; letter && dot < 15; dot++)
            if (shapes[letter - letters] >> (14 - dot) & 1)
                bmc_canvas_fill(canvas, x + dot % 3 * size, y + dot / 3 * size, size, size,
                                LABEL_GREY);
    }
}
