/* Draws SVG through librsvg, which is loaded only when a build needs it. */
#ifndef BMC_IMAGE_SVG_DRAW_H
#define BMC_IMAGE_SVG_DRAW_H

#include "image/fault.h"
#include "image/pixels.h"

/* A document belongs to one thread. */
typedef struct bmc_svg_document bmc_svg_document;

/* Comes before the rest. BMC_ERR_INPUT comes with a *fault that says what to install. */
bmc_status bmc_svg_library_load(bmc_image_fault *fault);

/* Changes with the versions of librsvg and cairo, as their pixels may. */
uint64_t bmc_svg_library_version(void);

/* `file` has passed bmc_svg_scan. */
bmc_status bmc_svg_open(bmc_bytes file, bmc_svg_document **document, bmc_image_fault *fault);
/* Accepts a NULL document. */
void bmc_svg_close(bmc_svg_document *document);

/* Fills `pixels`, which has its size and memory already. The document is stretched over it from
 * the given shape, so that a size rounded to whole pixels leaves no translucent edge. */
bmc_status bmc_svg_draw(bmc_svg_document *document, uint32_t shape_width, uint32_t shape_height,
                        const bmc_pixels *pixels, bmc_image_fault *fault);

#endif
