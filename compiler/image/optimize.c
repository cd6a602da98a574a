#include "image/optimize.h"

#include <libdeflate.h>

/* Raise it whenever this file or the lossless encoder gives other bytes. */
enum { ENCODER_VERSION = 1 };

void bmc_optimizer_release(bmc_optimizer *optimizer)
{
    bmc_png_encoder_release(&optimizer->encoder);
}

bmc_status bmc_optimizer_encode(bmc_optimizer *optimizer, const bmc_render_settings *settings,
                                const bmc_pixels *pixels, bmc_writer *into)
{
    bool fast = settings->optimize == BMC_OPTIMIZE_NONE;
    return bmc_png_encode(&optimizer->encoder, pixels, fast ? BMC_PNG_FAST : BMC_PNG_SMALLEST,
                          into);
}

void bmc_optimizer_describe(const bmc_render_settings *settings, bmc_writer *description)
{
    bmc_write_u16(description, ENCODER_VERSION);
    bmc_write_u8(description, settings->optimize);
    bmc_write_bytes(description, LIBDEFLATE_VERSION_STRING, sizeof LIBDEFLATE_VERSION_STRING);
}
