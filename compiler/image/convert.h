/* Makes the renditions of one image: decodes it at most once, then scales and encodes each. */
#ifndef BMC_IMAGE_CONVERT_H
#define BMC_IMAGE_CONVERT_H

#include "image/cache.h"
#include "image/decode.h"
#include "image/optimize.h"
#include "image/render.h"
#include "image/scale.h"
#include "image/svg/draw.h"

/* What a file says beyond its pixels, and a new file would not. Bits. */
enum { BMC_LOSS_COLOUR_SPACE = 1, BMC_LOSS_ANIMATION = 2 };

/* A rendition that takes work. */
typedef struct bmc_conversion {
    bmc_rendition *rendition;
    uint8_t *raw;           /* room for the result of BMC_ENCODE_RAW */
    bmc_image_fault *fault; /* from malloc; the image's later conversions are left undone */
    size_t bytes_saved;
    unsigned losses;
    bool missed_floor; /* and so stayed lossless; set for only one of those with the same result */
} bmc_conversion;

/* A sprite sheet, decoded for all its cells. */
typedef struct bmc_decoded_sheet {
    bmc_pixels pixels;
    bmc_ink auto_ink; /* of the whole, since one cell may happen to have no transparency */
} bmc_decoded_sheet;

/* What all threads share. */
typedef struct bmc_convert_setup {
    const bmc_render_settings *settings;
    bmc_store *store;
    bmc_cache *cache;        /* may be NULL */
    bmc_decoded_sheet sheet; /* that of the cells in hand */
} bmc_convert_setup;

/* Scratch space for one thread. Start from {0}. */
typedef struct bmc_converter {
    bmc_decoder decoder;
    bmc_scaler scaler;
    bmc_optimizer optimizer;
    bmc_writer file, cell, resized, description, output;
} bmc_converter;

void bmc_converter_release(bmc_converter *converter);

/* For every PNG that we encode, in converter->output. An encoder's fault, or a compiler's, would be
 * a blank glyph, and the cache would spread it. */
bmc_status bmc_converter_verify_output(bmc_converter *converter, bmc_picture_facts *verified);

/* Whether a cache entry is a PNG of this size, with only the chunks that CBDT permits. */
bool bmc_png_is_bare(bmc_bytes entry, uint32_t width, uint32_t height);

/* Whether it is a PNG whose colours need no converting, so that its file may serve as it is. */
static inline bool bmc_is_plain_png(const bmc_image *image)
{
    return image->kind == BMC_IMAGE_PNG && image->colours != BMC_COLOURS_CONVERTED;
}

/* Whether the two ask for the same picture in the same form. Their images are not compared. */
bool bmc_renditions_alike(const bmc_rendition *a, const bmc_rendition *b);

/* The conversions are all of one picture, and those that are alike stand together. */
bmc_status bmc_convert(const bmc_convert_setup *setup, bmc_converter *converter,
                       bmc_conversion *conversions, size_t count);

/* Decodes the sheet of `first` into setup->sheet, which lasts until `converter` is next used.
 * Leaves any fault or losses with `first`. */
bmc_status bmc_convert_open_sheet(bmc_convert_setup *setup, bmc_converter *converter,
                                  bmc_conversion *first);

#endif
