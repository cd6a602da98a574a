/* The colours that each member of a family, or a picture alone, gives to the entries. */
#ifndef BMC_IMAGE_LOSSY_MEMBER_COLOURS_H
#define BMC_IMAGE_LOSSY_MEMBER_COLOURS_H

#include "image/lossy/canvas.h"
#include "image/lossy/lossy.h"
#include "image/lossy/palette.h"

/* Over the pixels that show an entry, by importance. */
typedef struct bmc_colour_sums {
    int64_t premultiplied[4];
    int64_t weight;
} bmc_colour_sums;

typedef struct bmc_member_colours {
    bmc_colour_sums sums[BMC_LOSSY_MOST_MEMBERS][256];
    uint8_t rgba[BMC_LOSSY_MOST_MEMBERS][256][4];
    /* Equal for entries on which the same members agree, and 0 where all do. */
    uint32_t agreement[256];
} bmc_member_colours;

void bmc_member_colours_begin(bmc_member_colours *colours, size_t member_count);

/* Adds the canvas's pixels, which show the entries in `scanlines`. */
void bmc_member_colours_add(bmc_member_colours *colours, bmc_family band, const bmc_canvas *canvas,
                            const uint8_t *scanlines);

void bmc_member_colours_choose(bmc_member_colours *colours, size_t member_count,
                               const bmc_palette *palette);

#endif
