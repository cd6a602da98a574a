/* Brings pixels to sRGB, which font readers take every picture for, through Little CMS. */
#ifndef BMC_IMAGE_COLOUR_H
#define BMC_IMAGE_COLOUR_H

#include "image/pixels.h"

/* Grey comes as RGBA with three equal samples, and CMYK as four inks. */
typedef enum bmc_colour_model { BMC_MODEL_RGB, BMC_MODEL_GREY, BMC_MODEL_CMYK } bmc_colour_model;

/* What a file says of its colours. Zeroed memory reads as sRGB. */
typedef struct bmc_colour_space {
    bmc_colour_model model;
    bmc_bytes profile; /* ICC; it overrules the rest */
    /* As in PNG's gAMA and cHRM, times 100,000; zeros stand for sRGB's curve and primaries. */
    uint32_t gamma, chromaticities[8];
    bool is_unreadable;
} bmc_colour_space;

/* White, red, green and blue, each as x and y. */
extern const uint32_t bmc_srgb_chromaticities[8];

enum { BMC_KEPT_TRANSFORMS = 4 };

/* For one thread; start from {0}. It keeps its last transforms, since making one takes longer than
 * decoding a picture, and a set of art has few profiles. */
typedef struct bmc_colour_manager {
    struct bmc_colour_transform {
        uint64_t key;
        void *handle; /* NULL unless the verdict is BMC_COLOURS_CONVERTED */
        bmc_colours verdict;
    } transforms[BMC_KEPT_TRANSFORMS];
    size_t made;
} bmc_colour_manager;

void bmc_colour_manager_release(bmc_colour_manager *manager);

/* By what the space does to colours, whatever it is called. */
bmc_colours bmc_colours_judge(bmc_colour_manager *manager, const bmc_colour_space *space);

/* For a space that was judged BMC_COLOURS_CONVERTED. */
bmc_status bmc_colours_convert(bmc_colour_manager *manager, const bmc_colour_space *space,
                               const bmc_pixels *pixels);

/* Changes with the version of Little CMS, as its pixels may. Only after such a verdict. */
uint64_t bmc_colours_library_version(void);

/* For CMYK that has no profile to go by. */
void bmc_colours_mix_inks(const bmc_pixels *pixels);

#endif
