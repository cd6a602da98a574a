/* PNG's row filters (PNG specification, section 9). */
#ifndef BMC_IMAGE_PNG_FILTER_H
#define BMC_IMAGE_PNG_FILTER_H

#include "support/writer.h"

typedef enum bmc_png_filter {
    BMC_PNG_FILTER_NONE,
    BMC_PNG_FILTER_SUB,
    BMC_PNG_FILTER_UP,
    BMC_PNG_FILTER_AVERAGE,
    BMC_PNG_FILTER_PAETH,
    BMC_PNG_FILTER_ADAPTIVE /* not a type: whichever of them suits each row */
} bmc_png_filter;

typedef struct bmc_png_rows {
    const uint8_t *data;
    size_t count, stride;
    size_t pixel_size; /* in bytes, at least 1 */
} bmc_png_rows;

/* Replaces the content of `into` with the rows filtered, each after its filter type. */
bmc_status bmc_png_filter_rows(const bmc_png_rows *rows, bmc_png_filter filter, bmc_writer *into);

/* The reverse, for one row: its filter type, then `size` bytes. `above` is already plain. */
void bmc_png_unfilter_row(const uint8_t *filtered, size_t size, size_t pixel_size,
                          const uint8_t *above, uint8_t *plain);

/* The same, faster, for rows of `width` 8-bit RGBA pixels whose filter types are known to be valid.
 */
void bmc_png_unfilter_rgba(const uint8_t *filtered, size_t width, size_t height, uint8_t *rgba);

#endif
