/* Finds the narrowest PNG colour types and depths that hold a picture's visible pixels. */
#ifndef BMC_IMAGE_PNG_REDUCE_H
#define BMC_IMAGE_PNG_REDUCE_H

#include "image/pixels.h"
#include "image/png/write.h"

enum { BMC_PALETTE_SIZE = 256, BMC_COLOUR_SLOTS = 1024 };

/* What a picture uses. A colour is 0xAABBGGRR, and 0 for every invisible pixel. */
typedef struct bmc_colour_census {
    bool grey;
    bool has_invisible, has_translucent;
    bool black_is_visible;
    size_t count; /* above BMC_PALETTE_SIZE when there are too many to list */
    struct bmc_counted_colour {
        uint32_t colour, uses;
        uint16_t slot;
    } colours[BMC_PALETTE_SIZE];
    uint16_t slots[BMC_COLOUR_SLOTS]; /* a hash table of positions in `colours`, plus one */
} bmc_colour_census;

void bmc_colour_census_take(bmc_colour_census *census, const bmc_pixels *pixels);

typedef enum bmc_png_form_kind {
    BMC_FORM_DIRECT,
    BMC_FORM_PALETTE_BY_USE,
    BMC_FORM_PALETTE_BY_LIGHTNESS
} bmc_png_form_kind;

/* One way to store the picture. */
typedef struct bmc_png_form {
    bmc_png_colour colour;
    uint8_t depth;
    size_t palette_size, transparency_size;
    uint8_t palette[3 * BMC_PALETTE_SIZE], transparency[BMC_PALETTE_SIZE];
} bmc_png_form;

/* Replaces the content of `rows` with the unfiltered rows in that kind of form. A palette needs a
 * census that lists every colour, and puts it in its own order. */
bmc_status bmc_png_reduce(bmc_colour_census *census, const bmc_pixels *pixels,
                          bmc_png_form_kind kind, bmc_png_form *form, bmc_writer *rows);

#endif
