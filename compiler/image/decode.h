/* Turns PNG and raw images into pixels. */
#ifndef BMC_IMAGE_DECODE_H
#define BMC_IMAGE_DECODE_H

#include "image/fault.h"
#include "image/pixels.h"
#include "image/png/verify.h"

/* Scratch space for one thread. Start from {0}. It owns the pixels until its next use. */
typedef struct bmc_decoder {
    bmc_png_verifier verifier;
    bmc_writer file, picture;
} bmc_decoder;

void bmc_decoder_release(bmc_decoder *decoder);

/* Gives what FreeType draws: the high byte of 16-bit samples, and no colour management. Any bytes
 * are safe to pass. BMC_ERR_INPUT comes with *fault. */
bmc_status bmc_decode_png(bmc_decoder *decoder, bmc_bytes file, bmc_pixels *pixels,
                          bmc_image_fault *fault);

/* The same for an image that has `pixels` or a `payload`, whether or not intake has seen it. A mask
 * becomes black with alpha. JPEG, TIFF, PDF and SVG are refused. */
bmc_status bmc_decode_image(bmc_decoder *decoder, bmc_store *store, const bmc_image *image,
                            bmc_pixels *pixels, bmc_image_fault *fault);

#endif
