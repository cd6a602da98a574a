/* A decoded picture. */
#ifndef BMC_IMAGE_PIXELS_H
#define BMC_IMAGE_PIXELS_H

#include <stdint.h>

/* 8-bit RGBA with straight alpha; rows run from the top, without padding. */
typedef struct bmc_pixels {
    uint32_t width, height;
    uint8_t *rgba;
} bmc_pixels;

#endif
