/* Turns raster files and raw images into pixels. Any bytes are safe to pass, and BMC_ERR_INPUT
 * comes with *fault. */
#ifndef BMC_IMAGE_DECODE_H
#define BMC_IMAGE_DECODE_H

#include "image/codecs/codecs.h"
#include "image/png/read.h"

/* Scratch space for one thread. Start from {0}. It owns its results until its next use. */
typedef struct bmc_decoder {
    bmc_png_verifier verifier;
    bmc_colour_manager colours;
    bmc_writer file, profile, picture, upright;
    bmc_picture_facts verified; /* of the PNG last decoded */
} bmc_decoder;

void bmc_decoder_release(bmc_decoder *decoder);

/* What a file of a decodable kind says of itself. Its image data is not looked at. */
bmc_status bmc_raster_scan(bmc_decoder *decoder, bmc_image_kind kind, bmc_bytes file,
                           bmc_raster_facts *facts, bmc_image_fault *fault);

/* Mends the faults around a picture that browsers pass over, such as a missing end. The result is
 * in decoder->file, whose status tells of memory. False if the file is beyond mending. */
bool bmc_raster_mend(bmc_decoder *decoder, bmc_bytes *file);

/* Verifies the file on the way, and leaves its colours as they are stored. */
bmc_status bmc_decode_png(bmc_decoder *decoder, bmc_bytes file, bmc_pixels *pixels,
                          bmc_image_fault *fault);

/* The content of `image`, turned upright and converted to sRGB where intake has found the need. */
bmc_status bmc_decode_file(bmc_decoder *decoder, const bmc_image *image, bmc_bytes file,
                           bmc_pixels *pixels, bmc_image_fault *fault);

/* The same for an image that has `pixels` or a `payload`, whether or not intake has seen it. A mask
 * becomes black with alpha. */
bmc_status bmc_decode_image(bmc_decoder *decoder, bmc_store *store, const bmc_image *image,
                            bmc_pixels *pixels, bmc_image_fault *fault);

#endif
