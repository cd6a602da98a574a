/* SVG documents of a known size in pixels, and the one place where they go to the renderer. */
#ifndef BMC_INPUT_VECTOR_DOCUMENT_H
#define BMC_INPUT_VECTOR_DOCUMENT_H

#include "image/fault.h"
#include "image/pixels.h"

/* Starts a document in an empty writer. Its user space is the pixels. */
void bmc_pixel_document_begin(bmc_writer *svg, const bmc_pixels *pixels);

/* Fills `pixels`, which has its memory. The renderer must be loaded. */
bmc_status bmc_pixel_document_draw(bmc_bytes svg, const bmc_pixels *pixels, bmc_image_fault *fault);

#endif
