/* What the tests of image/ share. */
#ifndef BMC_TESTS_IMAGE_SAMPLES_H
#define BMC_TESTS_IMAGE_SAMPLES_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "image/pixels.h"

static inline uint32_t next_random(uint32_t *seed)
{
    *seed = *seed * 1664525u + 1013904223u;
    return *seed >> 8;
}

static inline bmc_pixels noise(uint32_t width, uint32_t height, uint32_t seed, bmc_writer *memory)
{
    bmc_pixels pixels;
    assert_int_equal(bmc_pixels_place(&pixels, width, height, memory), BMC_OK);
    for (size_t i = 0; i < memory->size; i++)
        memory->data[i] = (uint8_t)(next_random(&seed) >> 8);
    return pixels;
}

#endif
