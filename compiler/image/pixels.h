/* A decoded picture, and its conversions to and from the raw pixels of EBDT and CBDT. */
#ifndef BMC_IMAGE_PIXELS_H
#define BMC_IMAGE_PIXELS_H

#include "model/image.h"

/* 8-bit RGBA with straight alpha; rows run from the top, without padding. */
typedef struct bmc_pixels {
    uint32_t width, height;
    uint8_t *rgba;
} bmc_pixels;

static inline size_t bmc_pixel_count(const bmc_pixels *pixels)
{
    return (size_t)pixels->width * pixels->height;
}

/* NULL outside the picture. */
static inline uint8_t *bmc_pixel_at(const bmc_pixels *pixels, int32_t x, int32_t y)
{
    if ((uint32_t)x >= pixels->width || (uint32_t)y >= pixels->height)
        return NULL;
    return pixels->rgba + 4 * ((size_t)y * pixels->width + (size_t)x);
}

/* value * alpha / 255 to the nearest, as FreeType premultiplies. */
static inline uint8_t bmc_premultiply(unsigned value, unsigned alpha)
{
    unsigned product = value * alpha + 128;
    return (uint8_t)((product + (product >> 8)) >> 8);
}

/* Premultiplying the result gives `value` again, provided that it is at most `alpha`. */
static inline uint8_t bmc_unpremultiply(unsigned value, unsigned alpha)
{
    return (uint8_t)(alpha == 0 ? 0 : value >= alpha ? 255 : (value * 255 + alpha / 2) / alpha);
}

/* Makes `pixels` an unfilled picture in `memory`, whose earlier content is lost. */
bmc_status bmc_pixels_place(bmc_pixels *pixels, uint32_t width, uint32_t height,
                            bmc_writer *memory);

/* Fills `part` from the rectangle of `whole` whose top left corner is (x, y). */
void bmc_pixels_copy_part(const bmc_pixels *whole, uint32_t x, uint32_t y, bmc_pixels *part);

void bmc_pixels_mirror(const bmc_pixels *pixels);

/* Exif's orientations from 5 to 8 exchange width and height. */
static inline bool bmc_orientation_transposes(unsigned orientation)
{
    return orientation >= 5;
}

/* Replaces `pixels` with an upright copy in `memory`. `orientation` is Exif's, from 2 to 8. */
bmc_status bmc_pixels_orient(bmc_pixels *pixels, unsigned orientation, bmc_writer *memory);

/* What `ink` means for this picture: never BMC_INK_AUTO. */
bmc_ink bmc_pixels_ink(const bmc_pixels *pixels, bmc_ink ink);

/* `raw` is laid out as in a raw bmc_image of the picture's size. A mask becomes black with alpha.
 * Converting from raw and back, with BMC_INK_ALPHA or BMC_INK_AUTO, gives the same bytes. */
void bmc_pixels_from_raw(const uint8_t *raw, unsigned depth, bmc_pixels *pixels);
void bmc_pixels_to_raw(const bmc_pixels *pixels, bmc_ink ink, unsigned depth, uint8_t *raw);

#endif
