#include "image/lossy/canvas.h"

#include <string.h>

bool bmc_canvas_reserve(bmc_canvas *canvas, bmc_arena *arena, size_t positions)
{
    size_t padded = positions + BMC_CANVAS_MARGIN;
    canvas->source = BMC_NEW(arena, uint32_t, padded);
    canvas->target = BMC_NEW(arena, uint32_t, padded);
    canvas->weight = BMC_NEW(arena, uint32_t, padded);
    canvas->strict = BMC_NEW(arena, uint32_t, padded);
    return canvas->source && canvas->target && canvas->weight && canvas->strict;
}

void bmc_canvas_load(bmc_canvas *canvas, const bmc_pixels *band)
{
    size_t width = band->width;
    canvas->stride = band->width + 1;
    canvas->size = canvas->stride * band->height;
    for (size_t y = 0; y < band->height; y++) {
        const uint8_t *restrict from = band->rgba + 4 * width * y;
        uint32_t *restrict row = canvas->source + canvas->stride * y;
        row[0] = 0;
        for (size_t x = 0; x < width; x++)
            row[x + 1] = bmc_premultiplied(from + 4 * x);
    }
    memset(canvas->source + canvas->size, 0, BMC_CANVAS_MARGIN * sizeof *canvas->source);

    size_t padded = canvas->size + BMC_CANVAS_MARGIN;
    memcpy(canvas->target, canvas->source, padded * sizeof *canvas->target);
    for (size_t i = 0; i < padded; i++) {
        uint32_t colour = canvas->source[i];
        canvas->weight[i] = bmc_paired_weight(BMC_PIXEL_WEIGHT);
        canvas->strict[i] = colour == 0 || bmc_is_opaque(colour) ? BMC_ALPHA_MASK : 0;
    }
}
