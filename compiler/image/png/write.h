/* The PNG container around a finished zlib stream. */
#ifndef BMC_IMAGE_PNG_WRITE_H
#define BMC_IMAGE_PNG_WRITE_H

#include "support/writer.h"

typedef enum bmc_png_colour {
    BMC_PNG_GREY = 0,
    BMC_PNG_RGB = 2,
    BMC_PNG_PALETTE = 3,
    BMC_PNG_GREY_ALPHA = 4,
    BMC_PNG_RGBA = 6
} bmc_png_colour;

static inline unsigned bmc_png_channels(bmc_png_colour colour)
{
    static const uint8_t channels[] = {1, 0, 3, 1, 2, 0, 4};
    return channels[colour];
}

typedef struct bmc_png_parts {
    uint32_t width, height;
    uint8_t depth;
    bmc_png_colour colour;
    bmc_bytes palette;      /* PLTE, left out when empty */
    bmc_bytes transparency; /* tRNS, likewise */
    bmc_bytes stream;       /* IDAT */
} bmc_png_parts;

void bmc_png_write(bmc_writer *w, const bmc_png_parts *parts);

/* Appends one chunk, with its length and CRC. */
void bmc_png_write_chunk(bmc_writer *w, const char *type, bmc_bytes content);

#endif
