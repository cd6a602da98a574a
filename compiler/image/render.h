/* Turns source images into what the strikes store, on all cores. */
#ifndef BMC_IMAGE_RENDER_H
#define BMC_IMAGE_RENDER_H

#include "model/font.h"

typedef enum bmc_encoding {
    BMC_ENCODE_CBDT, /* PNG with only the chunks that CBDT permits; for SVG too */
    BMC_ENCODE_SBIX, /* PNG; TIFF, PDF and a JPEG that needs no work stay as they are */
    BMC_ENCODE_RAW   /* pixels at `depth`, laid out like those of a raw bmc_image */
} bmc_encoding;

typedef struct bmc_rendition {
    /* The request. A size other than the image's own means scaling. */
    const bmc_image *image;
    uint32_t width, height;
    bmc_encoding encoding;
    uint8_t depth;
    bool mirror;       /* left to right */
    bool stands_alone; /* must not share its index map with other pictures */

    /* The result: a payload of `kind`, or raw pixels that last as long as the run. */
    bmc_image_kind kind;
    const bmc_payload *payload;
    const uint8_t *pixels;
} bmc_rendition;

static inline bool bmc_rendition_is_scaled(const bmc_rendition *r)
{
    return r->width != r->image->width || r->height != r->image->height;
}

/* Whether making it takes longer than a look-up in the cache. */
bool bmc_rendition_is_costly(const bmc_rendition *r, bmc_optimize optimize);

typedef struct bmc_render_settings {
    bmc_optimize optimize;
    int quality;
    bmc_filter filter;
    const char *cache; /* a folder, or NULL */
    bool share_maps;   /* among lossy pictures: see families/families.h */
} bmc_render_settings;

/* Equal requests, by content, are worked out once. Logs those that cannot be met, such as a TIFF
 * for CBDT, and verifies each of the font's PNGs that it has not decoded. Adds to *bytes_saved what
 * optimizing took off the distinct images. */
bmc_status bmc_images_render(bmc_run *run, const bmc_font *font,
                             const bmc_render_settings *settings, bmc_rendition *renditions,
                             size_t count, uint64_t *bytes_saved);

#endif
