/* Rewrites what librsvg would drop from an SVG file, and names what cannot be rewritten. */
#ifndef BMC_IMAGE_SVG_REPAIR_H
#define BMC_IMAGE_SVG_REPAIR_H

#include "image/decode.h"

/* `file` has passed bmc_svg_scan; if it needs a change, it becomes the content of `repaired`.
 * With BMC_OK, fault->code is NULL or a warning about the first thing that will not be drawn. */
bmc_status bmc_svg_repair(bmc_decoder *decoder, bmc_bytes *file, bmc_writer *repaired,
                          bmc_image_fault *fault);

#endif
