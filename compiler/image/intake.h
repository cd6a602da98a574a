/* Reads and checks every image of a font, on all cores. */
#ifndef BMC_IMAGE_INTAKE_H
#define BMC_IMAGE_INTAKE_H

#include "model/font.h"

/* Sets each image's kind, size and payload. An image at fault is logged and marked `faulty`, and
 * the rest are still read. An SVG's size is its own, rounded, and serves only as a shape. */
bmc_status bmc_images_load(bmc_run *run, bmc_font *font);

/* The same without logging, for a report that needs only the sizes. */
bmc_status bmc_images_measure(bmc_run *run, bmc_font *font);

/* The size that a sprite sheet will have when it is loaded. Logs a file that cannot be one. */
bmc_status bmc_sheet_measure(bmc_log *log, const bmc_image *sheet, bmc_bytes file, uint32_t *width,
                             uint32_t *height);

/* Loading leaves a PNG's image data uninflated, since rendering may inflate it or find its results
 * in the cache. This verifies and describes those that are still undescribed, and reports likewise.
 */
bmc_status bmc_images_verify(bmc_run *run, const bmc_font *font);

#endif
