/* Encodes pixels as PNG without visible loss: only the colour of invisible pixels is dropped. */
#ifndef BMC_IMAGE_PNG_ENCODE_H
#define BMC_IMAGE_PNG_ENCODE_H

#include "image/pixels.h"

typedef enum bmc_png_effort {
    BMC_PNG_FAST,    /* tries the likeliest forms and filters */
    BMC_PNG_SMALLEST /* tries more, and deflates the best near-optimally */
} bmc_png_effort;

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_png_encoder {
    struct libdeflate_compressor *deflaters[2]; /* by effort */
    bmc_writer rows, filtered, best, stream;
} bmc_png_encoder;

void bmc_png_encoder_release(bmc_png_encoder *encoder);

/* Replaces the content of `into`. PNG has no empty pictures, so one becomes an invisible pixel. */
bmc_status bmc_png_encode(bmc_png_encoder *encoder, const bmc_pixels *pixels, bmc_png_effort effort,
                          bmc_writer *into);

/* Replaces the content of `stream`. A NULL *deflater is made for that level; the caller frees it.
 */
bmc_status bmc_png_deflate(struct libdeflate_compressor **deflater, int level,
                           const bmc_writer *rows, bmc_writer *stream);

#endif
