#include "image/lossy/canvas.h"

#include <string.h>

/* Bits that are clear in a pixel's roughness when every channel's is under 2, or under 4. */
#define NOT_SMOOTH 0xFEFEFEFEu
#define NOT_GENTLE 0xFCFCFCFCu

bool bmc_canvas_reserve(bmc_canvas *canvas, bmc_arena *arena, size_t positions)
{
    size_t padded = positions + BMC_CANVAS_MARGIN;
    canvas->source = BMC_NEW(arena, uint32_t, padded);
    canvas->importance = BMC_NEW(arena, uint8_t, padded);
    canvas->target = BMC_NEW(arena, uint32_t, padded);
    canvas->weight = BMC_NEW(arena, uint32_t, padded);
    canvas->strict = BMC_NEW(arena, uint32_t, padded);
    return canvas->source && canvas->importance && canvas->target && canvas->weight &&
           canvas->strict;
}

static uint8_t apart(uint8_t a, uint8_t b)
{
    return (uint8_t)(BMC_MAX(a, b) - BMC_MIN(a, b));
}

/* How far a level is from a gentle slope between its neighbours. */
static uint8_t roughness(uint8_t before, uint8_t level, uint8_t after)
{
    uint8_t bend = apart((uint8_t)((before + after + 1) / 2), level);
    uint8_t slope = apart(before, after) / 8;
    return BMC_MAX(bend, slope);
}

/* Uses the weights as scratch space. The first and last rows are their own neighbours. */
static void rate_importance(bmc_canvas *canvas, uint8_t smooth)
{
    size_t row_bytes = 4 * (size_t)canvas->stride, size = 4 * (size_t)canvas->size;
    for (size_t start = 0; start < size; start += row_bytes) {
        const uint8_t *row = (const uint8_t *)canvas->source + start;
        const uint8_t *above = start > 0 ? row - row_bytes : row;
        const uint8_t *below = start + row_bytes < size ? row + row_bytes : row;
        uint8_t *restrict rough = (uint8_t *)canvas->weight + start;
        for (size_t i = 4; i < row_bytes; i++) {
            uint8_t across = roughness(row[i - 4], row[i], row[i + 4]);
            uint8_t down = roughness(above[i], row[i], below[i]);
            rough[i] = BMC_MAX(across, down);
        }
        memset(rough, 0, 4);
    }
    const uint32_t *restrict rough = canvas->weight;
    uint8_t *restrict importance = canvas->importance, gentle = (uint8_t)((smooth + 2) / 3);
    for (size_t i = 0; i < size / 4; i++)
        importance[i] = !(rough[i] & NOT_SMOOTH) ? smooth : !(rough[i] & NOT_GENTLE) ? gentle : 1;
    memset(importance + canvas->size, 1, BMC_CANVAS_MARGIN);
}

void bmc_canvas_load(bmc_canvas *canvas, const bmc_pixels *band, uint8_t smooth_importance)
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

    rate_importance(canvas, smooth_importance);

    size_t padded = canvas->size + BMC_CANVAS_MARGIN;
    memcpy(canvas->target, canvas->source, padded * sizeof *canvas->target);
    const bmc_canvas planes = *canvas;
    for (size_t i = 0; i < padded; i++) {
        uint32_t colour = planes.source[i];
        planes.weight[i] = bmc_paired_weight(BMC_PIXEL_WEIGHT * planes.importance[i]);
        planes.strict[i] = colour == 0 || bmc_is_opaque(colour) ? BMC_ALPHA_MASK : 0;
    }
}
