/* Tells image formats apart by their content, and measures those that sbix embeds. */
#ifndef BMC_IMAGE_IDENTIFY_H
#define BMC_IMAGE_IDENTIFY_H

#include "image/fault.h"

/* Any XML counts as SVG, until it is parsed. */
bmc_image_kind bmc_image_identify(bmc_bytes file);

/* The kind that a file's name promises. */
bmc_image_kind bmc_image_kind_of_path(const char *path);

/* For a format that bitmapc does not read, words such as "is an archive; unpack it first". Else
 * NULL. */
const char *bmc_foreign_format(bmc_bytes file);

/* Says what a file of no known kind is instead. Yields BMC_ERR_INPUT. */
bmc_status bmc_image_refuse_unknown(bmc_bytes file, bmc_image_fault *fault);

/* The size in the header of a JPEG or TIFF file, or a PDF file's first page in points. */
bmc_status bmc_image_measure(bmc_image_kind kind, bmc_bytes file, uint32_t *width, uint32_t *height,
                             bmc_image_fault *fault);

#endif
