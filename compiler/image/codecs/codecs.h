/* The raster formats other than PNG. A scan reads what a file says of itself, without decoding it.
 * A decoder fills pixels of the scanned size, as they are stored. Each loads its library when first
 * called, and BMC_ERR_INPUT comes with *fault. */
#ifndef BMC_IMAGE_CODECS_CODECS_H
#define BMC_IMAGE_CODECS_CODECS_H

#include "image/colour.h"
#include "image/fault.h"

typedef struct bmc_raster_facts {
    uint32_t width, height;
    bmc_bytes exif;
    bmc_colour_space space;
    bool animated;
} bmc_raster_facts;

/* Needs no library. A profile, which comes in pieces, is joined in `profile` unless that is NULL.
 */
bmc_status bmc_jpeg_scan(bmc_bytes file, bmc_writer *profile, bmc_raster_facts *facts,
                         bmc_image_fault *fault);
/* A CMYK file gives its four inks in place of RGBA. */
bmc_status bmc_jpeg_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault);

/* Of an animation, these decode the first frame. */
bmc_status bmc_webp_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault);
bmc_status bmc_webp_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault);
bmc_status bmc_gif_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault);
bmc_status bmc_gif_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault);

/* TIFF is measured but never decoded. */
bmc_status bmc_tiff_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault);

/* 2 to 8 if the picture must be turned or mirrored to stand upright, else 0. */
uint8_t bmc_exif_orientation(bmc_bytes exif);

/* For a library that cannot be loaded, and for one that was left out of the build. */

static inline bmc_status bmc_codec_not_loaded(bmc_image_fault *fault, const char *kind,
                                              const char *library, const char *file)
{
    return bmc_image_refuse(
        fault, "decoder-unavailable",
        "is %s, which needs %s, and %s cannot be loaded; install it, or use PNG", kind, library,
        file);
}

static inline bmc_status bmc_codec_left_out(bmc_image_fault *fault, const char *kind,
                                            const char *library)
{
    return bmc_image_refuse(fault, "decoder-unavailable",
                            "is %s, but this bitmapc was built without %s; install that with its "
                            "headers and build it again, or use PNG",
                            kind, library);
}

#endif
