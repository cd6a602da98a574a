/* Turns a palette and its tokens into an indexed PNG, band by band, and measures the loss. */
#ifndef BMC_IMAGE_LOSSY_INDEXED_H
#define BMC_IMAGE_LOSSY_INDEXED_H

#include "image/lossy/deflate.h"
#include "image/lossy/palette.h"

typedef struct bmc_indexed {
    uint8_t *scanlines; /* of one band */
    bmc_writer stream;
    bmc_deflater deflater;
    uint8_t index_of[256]; /* by entry */
    uint8_t colours[256][4];
    uint32_t colour_count;
    uint64_t error; /* squared, over four premultiplied channels, in 255ths of a level */
} bmc_indexed;

bool bmc_indexed_reserve(bmc_indexed *image, bmc_arena *arena, size_t positions);

/* Orders the palette to suit the tokens of the first band. Without `transparency`, only filter
 * bytes use entry 0, and its index goes to another colour as well. */
void bmc_indexed_begin(bmc_indexed *image, const bmc_palette *palette, bmc_tokens tokens,
                       bool transparency);

/* Renumbers the literals in `tokens`. */
void bmc_indexed_add(bmc_indexed *image, const bmc_pixels *band, bmc_tokens tokens, bool last);

void bmc_indexed_write(const bmc_indexed *image, uint32_t width, uint32_t height, bmc_writer *png);

/* Whether any pixel of the band shows entry 0. */
bool bmc_indexed_shows_transparency(bmc_indexed *image, const bmc_pixels *band, bmc_tokens tokens);

#endif
