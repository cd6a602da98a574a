/* A picture as its source gave it. */
#ifndef BMC_MODEL_IMAGE_H
#define BMC_MODEL_IMAGE_H

#include "support/log.h"
#include "support/store.h"

typedef enum bmc_image_kind {
    BMC_IMAGE_UNKNOWN, /* not read yet; intake finds the kind from the content */
    BMC_IMAGE_PNG,
    BMC_IMAGE_SVG,
    BMC_IMAGE_JPEG,
    BMC_IMAGE_TIFF,
    BMC_IMAGE_PDF,
    BMC_IMAGE_WEBP,
    BMC_IMAGE_GIF,
    BMC_IMAGE_RAW /* `pixels` at `depth` */
} bmc_image_kind;

/* What counts as ink when a picture becomes a mask. */
typedef enum bmc_ink {
    BMC_INK_AUTO, /* alpha if the picture has any transparency, else dark */
    BMC_INK_ALPHA,
    BMC_INK_DARK,
    BMC_INK_LIGHT
} bmc_ink;

/* What becomes of the colour space that a file states. */
typedef enum bmc_colours {
    BMC_COLOURS_SRGB, /* it states none, or one that changes nothing */
    BMC_COLOURS_CONVERTED,
    BMC_COLOURS_UNKNOWN /* another one, which is not converted */
} bmc_colours;

typedef struct bmc_image {
    bmc_image_kind kind;
    /* Stated for raw pixels and sheet cells, else found by intake. Raw sizes may be 0. */
    uint32_t width, height;
    /* Raw only. 1, 2, 4 or 8: ink coverage, first pixel in the high bits. 32: premultiplied BGRA.
     * Rows run from the top; each starts on a byte and its spare bits are 0. */
    uint8_t depth;
    bool faulty;             /* intake has reported it, or it is of an unknown type */
    bool is_of_unknown_type; /* in sbix; a fault only if a strike is to hold it */
    bool is_bare; /* intake has found it to be a PNG with only the chunks that CBDT permits */
    /* From a TTX file: it keeps all its chunks, and must be of any size that is stated. */
    bool verbatim;
    /* Found by intake. The size is that after turning by Exif's orientation: 2 to 8, or 0. */
    uint8_t orientation;
    bool animated;
    bmc_colours colours;
    bmc_ink ink;
    bmc_place place;

    /* A front end sets exactly one of `path`, `payload`, `pixels` and `sheet`. */
    const char *path;
    const bmc_payload *payload; /* the encoded file; intake sets it for a path too */
    const uint8_t *pixels;
    struct bmc_image *sheet; /* this image is the cell of `sheet` at (sheet_x, sheet_y) */
    uint32_t sheet_x, sheet_y;
} bmc_image;

/* The files that bitmapc decodes. SVG is drawn instead, and TIFF and PDF are only embedded. */
static inline bool bmc_is_decodable(bmc_image_kind kind)
{
    return kind == BMC_IMAGE_PNG || kind == BMC_IMAGE_JPEG || kind == BMC_IMAGE_WEBP ||
           kind == BMC_IMAGE_GIF;
}

static inline bool bmc_is_bit_depth(int64_t depth)
{
    return depth == 1 || depth == 2 || depth == 4 || depth == 8 || depth == 32;
}

static inline size_t bmc_row_bytes(uint32_t width, unsigned depth)
{
    return ((size_t)width * depth + 7) / 8;
}

#endif
