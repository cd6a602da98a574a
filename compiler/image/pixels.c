#include "image/pixels.h"

#include <string.h>

bmc_status bmc_pixels_place(bmc_pixels *pixels, uint32_t width, uint32_t height, bmc_writer *memory)
{
    memory->size = 0;
    *pixels = (bmc_pixels){width, height, bmc_writer_extend(memory, (size_t)width * height * 4)};
    return pixels->rgba ? BMC_OK : BMC_ERR_MEMORY;
}

void bmc_pixels_copy_part(const bmc_pixels *whole, uint32_t x, uint32_t y, bmc_pixels *part)
{
    size_t stride = (size_t)part->width * 4;
    for (size_t row = 0; row < part->height; row++)
        memcpy(part->rgba + row * stride, whole->rgba + ((y + row) * whole->width + x) * 4, stride);
}

void bmc_pixels_mirror(const bmc_pixels *pixels)
{
    for (size_t y = 0; y < pixels->height; y++) {
        uint8_t *row = pixels->rgba + y * pixels->width * 4;
        for (size_t left = 0, right = pixels->width; left + 1 < right--; left++) {
            uint8_t held[4];
            memcpy(held, row + 4 * left, 4);
            memcpy(row + 4 * left, row + 4 * right, 4);
            memcpy(row + 4 * right, held, 4);
        }
    }
}

bmc_status bmc_pixels_orient(bmc_pixels *pixels, unsigned orientation, bmc_writer *memory)
{
    const bmc_pixels stored = *pixels;
    bool transposed = bmc_orientation_transposes(orientation);
    bool from_right = orientation == 2 || orientation == 3 || orientation >= 7;
    bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    BMC_TRY(bmc_pixels_place(pixels, transposed ? stored.height : stored.width,
                             transposed ? stored.width : stored.height, memory));
    const uint8_t *from = stored.rgba;
    for (size_t row = 0; row < stored.height; row++) {
        size_t y = from_bottom ? stored.height - 1 - row : row;
        for (size_t column = 0; column < stored.width; column++, from += 4) {
            size_t x = from_right ? stored.width - 1 - column : column;
            size_t place = transposed ? x * pixels->width + y : y * pixels->width + x;
            memcpy(pixels->rgba + 4 * place, from, 4);
        }
    }
    return BMC_OK;
}

bmc_ink bmc_pixels_ink(const bmc_pixels *pixels, bmc_ink ink)
{
    if (ink != BMC_INK_AUTO)
        return ink;
    for (size_t i = 0, count = bmc_pixel_count(pixels); i < count; i++) {
        if (pixels->rgba[i * 4 + 3] != 255)
            return BMC_INK_ALPHA;
    }
    return BMC_INK_DARK;
}

/* Also serves the other way, since red and blue only trade places. */
static inline void swap_red_and_blue(const uint8_t *from, uint8_t *to, size_t count,
                                     uint8_t (*convert)(unsigned value, unsigned alpha))
{
    for (; count > 0; count--, from += 4, to += 4) {
        for (int channel = 0; channel < 3; channel++)
            to[channel] = convert(from[2 - channel], from[3]);
        to[3] = from[3];
    }
}

void bmc_pixels_from_raw(const uint8_t *raw, unsigned depth, bmc_pixels *pixels)
{
    if (depth == 32) {
        swap_red_and_blue(raw, pixels->rgba, bmc_pixel_count(pixels), bmc_unpremultiply);
        return;
    }
    unsigned full = (1u << depth) - 1;
    unsigned step = 255 / full;
    uint8_t *pixel = pixels->rgba;
    memset(pixel, 0, bmc_pixel_count(pixels) * 4);
    for (size_t y = 0; y < pixels->height; y++) {
        const uint8_t *row = raw + y * bmc_row_bytes(pixels->width, depth);
        for (size_t bit = 0; bit < (size_t)pixels->width * depth; bit += depth, pixel += 4)
            pixel[3] = (uint8_t)(((unsigned)row[bit / 8] >> (8 - depth - bit % 8) & full) * step);
    }
}

static unsigned coverage(const uint8_t *pixel, bmc_ink ink)
{
    if (ink == BMC_INK_ALPHA)
        return pixel[3];
    /* Rec. 709 luma; the weights add up to 256, so that grey keeps its value. */
    unsigned light = (54u * pixel[0] + 183u * pixel[1] + 19u * pixel[2] + 128) >> 8;
    return bmc_premultiply(ink == BMC_INK_LIGHT ? light : 255 - light, pixel[3]);
}

void bmc_pixels_to_raw(const bmc_pixels *pixels, bmc_ink ink, unsigned depth, uint8_t *raw)
{
    if (depth == 32) {
        swap_red_and_blue(pixels->rgba, raw, bmc_pixel_count(pixels), bmc_premultiply);
        return;
    }
    ink = bmc_pixels_ink(pixels, ink);
    unsigned full = (1u << depth) - 1;
    size_t stride = bmc_row_bytes(pixels->width, depth);
    const uint8_t *pixel = pixels->rgba;
    for (size_t y = 0; y < pixels->height && stride > 0; y++) {
        uint8_t *row = memset(raw + y * stride, 0, stride);
        for (size_t bit = 0; bit < (size_t)pixels->width * depth; bit += depth, pixel += 4) {
            unsigned level = bmc_premultiply(coverage(pixel, ink), full);
            row[bit / 8] |= (uint8_t)(level << (8 - depth - bit % 8));
        }
    }
}
