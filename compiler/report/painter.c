#include "report/painter.h"

#include <string.h>

void bmc_painter_release(bmc_painter *painter)
{
    bmc_decoder_release(&painter->decoder);
    bmc_writer_release(&painter->canvas);
}

static bmc_status decode(bmc_painter *painter, bmc_store *store, const bmc_image *image,
                         bmc_pixels *pixels)
{
    bmc_image_fault fault;
    if (!image || image->faulty)
        return BMC_ERR_INPUT;
    return bmc_decode_image(&painter->decoder, store, image, pixels, &fault);
}

/* Components are ORed together, as FreeType has it for raw pixels. */
static bmc_status stamp(bmc_painter *painter, bmc_store *store, const bmc_shown_strike *strike,
                        const bmc_bitmap *art, int32_t left, int32_t top, const bmc_pixels *canvas)
{
    if (art->kind == BMC_BITMAP_COMPOSITE) {
        for (uint32_t i = 0; i < art->detail->component_count; i++) {
            const bmc_component *part = &art->detail->components[i];
            BMC_TRY(stamp(painter, store, strike, bmc_strike_view(strike, part->glyph)->art,
                          left + part->x, top + part->y, canvas));
        }
        return BMC_OK;
    }
    bmc_pixels part;
    BMC_TRY(decode(painter, store, art->image, &part));
    for (int32_t y = 0; y < (int32_t)part.height; y++) {
        for (int32_t x = 0; x < (int32_t)part.width; x++) {
            const uint8_t *from = bmc_pixel_at(&part, x, y);
            uint8_t *to = bmc_pixel_at(canvas, left + x, top + y);
            for (int channel = 0; to && from[3] && channel < 4; channel++)
                to[channel] |= from[channel];
        }
    }
    return BMC_OK;
}

bmc_status bmc_paint(bmc_painter *painter, bmc_store *store, const bmc_shown_strike *strike,
                     const bmc_view *view, bmc_pixels *pixels)
{
    if (view->art->kind != BMC_BITMAP_COMPOSITE) {
        BMC_TRY(decode(painter, store, view->art->image, pixels));
        if (view->mirrored)
            bmc_pixels_mirror(pixels);
        return BMC_OK;
    }
    BMC_TRY(
        bmc_pixels_place(pixels, (uint32_t)view->width, (uint32_t)view->height, &painter->canvas));
    memset(pixels->rgba, 0, 4 * bmc_pixel_count(pixels));
    return stamp(painter, store, strike, view->art, 0, 0, pixels);
}
