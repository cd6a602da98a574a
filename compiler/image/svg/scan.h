/* Vets an SVG file and finds its shape, without the cost of loading the renderer. */
#ifndef BMC_IMAGE_SVG_SCAN_H
#define BMC_IMAGE_SVG_SCAN_H

#include "image/fault.h"

typedef struct bmc_svg_facts {
    uint32_t width, height; /* its own if whole and within the limit, else of the same shape */
    bool has_text;          /* so its pixels depend on the fonts installed */
    bool is_animated;
} bmc_svg_facts;

/* Call on one thread before scanning on several. */
void bmc_svg_scan_prepare(void);

/* Refuses what is not well formed, has no size, needs another file or expands out of proportion. */
bmc_status bmc_svg_scan(bmc_bytes file, bmc_svg_facts *facts, bmc_image_fault *fault);

/* The same for a document of a font, which needs no size. */
bmc_status bmc_svg_vet(bmc_bytes file, bmc_image_fault *fault);

#endif
