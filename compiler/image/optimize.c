#include "image/optimize.h"

#include <libdeflate.h>

#include "image/lossy/histogram.h"

/* Raise it whenever this file or the lossless encoder gives other bytes. */
enum { ENCODER_VERSION = 1 };

void bmc_optimizer_release(bmc_optimizer *optimizer)
{
    bmc_png_encoder_release(&optimizer->encoder);
    bmc_lossy_destroy(optimizer->lossy);
    optimizer->lossy = NULL;
}

bmc_status bmc_optimizer_lossy(bmc_optimizer *optimizer, bmc_lossy **lossy)
{
    if (!optimizer->lossy)
        optimizer->lossy = bmc_lossy_create();
    *lossy = optimizer->lossy;
    return *lossy ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status try_lossy(bmc_optimizer *optimizer, int quality, const bmc_pixels *pixels,
                            size_t original_size, bmc_writer *into, bool *accepted)
{
    bmc_lossy *lossy;
    BMC_TRY(bmc_optimizer_lossy(optimizer, &lossy));
    BMC_TRY(bmc_lossy_encode(lossy, (bmc_family){pixels, 1}, quality, accepted));
    optimizer->missed_floor = !*accepted && !bmc_is_flat_art(pixels);
    if (!*accepted)
        return BMC_OK;
    into->size = 0;
    bmc_lossy_write(lossy, 0, into);
    BMC_TRY(into->status);
    *accepted = into->size < original_size;
    return BMC_OK;
}

bmc_status bmc_optimizer_encode(bmc_optimizer *optimizer, const bmc_render_settings *settings,
                                const bmc_pixels *pixels, size_t original_size, bmc_writer *into)
{
    bool done = false;
    optimizer->missed_floor = false;
    if (settings->optimize == BMC_OPTIMIZE_LOSSY && bmc_pixel_count(pixels) > 0)
        BMC_TRY(try_lossy(optimizer, settings->quality, pixels, original_size, into, &done));
    bmc_png_effort effort =
        settings->optimize == BMC_OPTIMIZE_NONE ? BMC_PNG_FAST : BMC_PNG_SMALLEST;
    return done ? BMC_OK : bmc_png_encode(&optimizer->encoder, pixels, effort, into);
}

void bmc_optimizer_describe(const bmc_render_settings *settings, bmc_writer *description)
{
    bmc_write_u16(description, ENCODER_VERSION);
    bmc_write_u8(description, settings->optimize);
    bmc_write_bytes(description, LIBDEFLATE_VERSION_STRING, sizeof LIBDEFLATE_VERSION_STRING);
    if (settings->optimize == BMC_OPTIMIZE_LOSSY) {
        bmc_write_u32(description, BMC_LOSSY_VERSION);
        bmc_write_i32(description, settings->quality);
    }
}
